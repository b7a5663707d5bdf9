{%- let Refinement { own_ty: ty, params, test, result, .. } = case %}
{%- if case.has_from %}
  def from{{ params.invariant }}(u: {{ underlying }}): {{ lib.option }}[{{ ty }}] = {{ test.path }}.from(u)
{%- endif %}
{%- if case.has_either %}
  def either{{ params.invariant }}(u: {{ underlying }}): {{ lib.either }}[{{ lib.string }}, {{ ty }}] = {{ test.path }}.either(u)
{%- endif %}
{%- if case.has_apply %}
{%- if let Some(rejects) = case.folds %}
  inline def apply{{ params.invariant }}(u: {{ underlying }}): {{ ty }} = inline {{ lib.compiletime }}.constValueOpt[u.type] match {
    case {{ lib.none }} => {{ test.given_name }}{{ params.applied }}.checked(u)
    case _ => inline ({{ rejects }}) match {
      case true => {{ lib.compiletime }}.error("this constant is not a {{ case.label }}")
      case _ => {{ test.given_name }}{{ params.applied }}.checked(u)
    }
  }
{%- else %}
  def apply{{ params.invariant }}(u: {{ underlying }}): {{ ty }} = {{ test.path }}.checked(u)
{%- endif %}
{%- endif %}
{%- if case.has_unapply %}
  def unapply{{ params.invariant }}(u: {{ underlying }}): {{ result.ty }} =
  {%- if result.is_left_to_test %} {{ test.given_name }}{{ params.applied }}.unapply(u){% else %} {{ result.of_raw }}{% endif %}
{%- if !facts.holds_sealed_type %}
  @{{ lib.target_name }}("unapplySealed") def unapply{{ params.invariant }}(t: {{ whole_ty }}): {{ result.ty }} =
    {% if result.is_left_to_test %}{{ test.given_name }}{{ params.applied }}.unapply(t){% else %}{{ result.of_value }}{% endif %}
{%- if tests.has_extractor_from_any %}
  @{{ lib.target_name }}("unapplyAny") def unapply{{ params.invariant }}(x: {{ lib.any }})
    {#- #}(using test: {{ lib.type_test }}[{{ lib.any }}, {{ ty }}]): {{ lib.option }}[{{ ty }}] = test.unapply(x)
{%- endif %}
{%- endif %}
{%- endif %}
{%- if let Some(given) = test.given_from_cases %}
{%- if let Some(_) = test.class %}
  {{ given }} = {{ helper }}.{{ test.object }}.asInstanceOf[{{ lib.type_test }}[{{ cases }}, {{ ty }}]]
{%- else %}
  {{ given }} = {{ helper }}.{{ test.object }}
{%- endif %}
{%- endif -%}
