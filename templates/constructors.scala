{%- let OpaqueType { own_ty: ty, params, test, result, .. } = case %}
{%- if case.has_from %}
  def from{{ params.invariant }}(u: {{ underlying }}): {{ lib.option }}[{{ ty }}] = {{ test.path }}.from(u)
{%- endif %}
{%- if case.has_either %}
  def either{{ params.invariant }}(u: {{ underlying }}): {{ lib.either }}[{{ lib.string }}, {{ ty }}] = {{ test.path }}.either(u)
{%- endif %}
{%- match case.apply %}
{%- when ApplyForm::Inline(rejects) %}
{%- if explains %}
  // A constant is tested while compiling, and any other value when it runs.
{%- endif %}
  inline def apply{{ params.invariant }}(u: {{ underlying }}): {{ ty }} = inline {{ lib.compiletime }}.constValueOpt[u.type] match {
    case {{ lib.none }} => {{ test.given_name }}{{ params.applied }}.checked(u)
    case _ => inline ({{ rejects }}) match {
      case true => {{ lib.compiletime }}.error("this constant is not a {{ case.label }}")
      case _ => {{ test.given_name }}{{ params.applied }}.checked(u)
    }
  }
{%- if explains %}
  // An inline method is in no class file. This one serves a client that was compiled when `apply` was not inline.
{%- endif %}
  @{{ lib.target_name }}("apply") def sealedApply{{ params.invariant }}(u: {{ underlying }}): {{ ty }} = {{ test.path }}.checked(u)
{%- when ApplyForm::Method %}
  def apply{{ params.invariant }}(u: {{ underlying }}): {{ ty }} = {{ test.path }}.checked(u)
{%- when ApplyForm::Replaced %}
{%- endmatch %}
{%- for input in plan.extractor_inputs if case.unapply != UnapplyForm::Replaced %}
{%- match input %}
{%- when Input::Underlying %}
  def unapply{{ params.invariant }}(u: {{ underlying }}): {{ result.ty }} = {{ case.extraction("u", result.of_raw) }}
{%- when Input::Sealed %}
{%- if explains %}
  // These erase alike, so each has a name of its own in the class file.
{%- endif %}
  @{{ lib.target_name }}("unapplySealed") def unapply{{ params.invariant }}(t: {{ whole_ty }}): {{ result.ty }} =
    {{ case.extraction("t", result.of_value) }}
{%- when Input::Both %}
  @{{ lib.target_name }}("unapplyBounded") def unapply{{ params.invariant }}(t: {{ whole_ty }} & ({{ underlying }})): {{ result.ty }} =
    {{ case.extraction("t", result.of_value) }}
{%- when Input::Any %}
  @{{ lib.target_name }}("unapplyAny") def unapply{{ params.invariant }}(x: {{ lib.any }})
    {#- #}(using test: {{ lib.type_test }}[{{ lib.any }}, {{ ty }}]): {{ lib.option }}[{{ ty }}] = test.unapply(x)
{%- endmatch %}
{%- endfor %}
{%- if let Some(given) = test.given_from_cases %}
{%- if explains_case %}
  // For a match on `.cases`: scalac counts a pattern as covering its type only if the given is a plain TypeTest.
{%- endif %}
{%- if let Some(_) = test.class %}
  {{ given }} = {{ helper }}.{{ test.object }}.asInstanceOf[{{ lib.type_test }}[{{ cases }}, {{ ty }}]]
{%- else %}
  {{ given }} = {{ helper }}.{{ test.object }}
{%- endif %}
{%- endif -%}
