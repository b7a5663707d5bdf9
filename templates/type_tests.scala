{%- if tests.is_needed %}
{%- let target = &names.target %}
  sealed class {{ names.test }}{{ tests.params }}(val name: {{ lib.string }}, first: {{ lib.int }}, last: {{ lib.int }})
    {#- #} extends {{ lib.type_test }}[{{ tests.input }}, {{ target }}] {
    private def accepts(u: {{ underlying }}): {{ lib.boolean }} = {
      val ordinal = {{ tests.ordinal_up_to_last }}
      first <= ordinal && ordinal <= last
    }
    def unapply(x: {{ tests.input }}): {{ lib.option }}[x.type & {{ target }}] =
      if {% if let Some(is_underlying) = tests.is_underlying %}{{ is_underlying }} && {% endif -%}
      accepts(x.asInstanceOf[{{ underlying }}]) then {{ lib.some }}(x.asInstanceOf[x.type & {{ target }}]) else {{ lib.none }}
{%- if tests.has_constructors %}
    def from(u: {{ underlying }}): {{ lib.option }}[{{ target }}] =
      if accepts(u) then {{ lib.some }}(u.asInstanceOf[{{ target }}]) else {{ lib.none }}
    def either(u: {{ underlying }}): {{ lib.either }}[{{ lib.string }}, {{ target }}] =
      if accepts(u) then {{ lib.right }}(u.asInstanceOf[{{ target }}]) else {{ lib.left }}(refusal(u))
{%- if facts.may_be_array %}
    protected def refusal(x: {{ lib.any }}): {{ lib.string }} =
      (if x.isInstanceOf[{{ lib.array }}[?]] then {{ lib.run_time }}.stringOf(x) else "" + x) + " is not a " + name
{%- else %}
    protected def refusal(x: {{ lib.any }}): {{ lib.string }} = "" + x + " is not a " + name
{%- endif %}
{%- endif %}
  }
{%- endif %}
{%- for case in refinements %}
{%- let Refinement { own_ty, params, test, result, .. } = case %}

  sealed {{ case.holder_keyword }} {{ case.holder }}{% if let Some(_) = syntax %} extends {{ names.case }}{% endif %} {
    opaque type {{ case.opaque }}{{ case.own_params.declared }}{{ case.definition }}
{%- if let Some((name, class)) = result.alias %}
    type {{ name }}{{ case.own_params.invariant }} = {{ class }}
{%- endif %}
{%- if let (None, Some(Constants { alias, object, .. })) = (case.ordinal, values.constants.as_ref()) %}
    type {{ alias }} = {{ object }}[{{ case.opaque }}]
{%- endif %}
{%- if tests.is_static %}
    {{ test.given }} = {{ test.path }}
{%- else if let Some(_) = test.class %}
    {{ test.given }} = {{ test.path }}
{%- else %}
    private val test: {{ test.ty }} = {{ test.path }}
    {{ test.given }} = test
{%- endif %}
{%- if let Some(given) = test.given_from_any %}
{%- if let Some(_) = facts.runtime_tests %}
    {{ given }} = {{ test.object }}.asInstanceOf[{{ lib.type_test }}[{{ lib.any }}, {{ own_ty }}]]
{%- else %}
    {{ given }} = new {{ lib.type_test }}[{{ lib.any }}, {{ own_ty }}] {
      def unapply(t: {{ lib.any }}): {{ lib.option }}[t.type & {{ own_ty }}] =
        x.unapply(t).flatMap({{ test.path }}.from).map(_.asInstanceOf[t.type & {{ own_ty }}])
    }
{%- endif %}
{%- endif %}
  }
{%- if result.is_own %}
{%- if facts.can_be_wrapped %}
  final class {{ test.object }}{{ params.invariant }}(private val u: {{ underlying }})
    {%- if tests.is_static %} extends {{ lib.any_val }}{% endif %} {
{%- else %}
  final class {{ test.object }}{{ params.invariant }}(private val x: {{ lib.any }})
    {%- if tests.is_static %} extends {{ lib.any_val }}{% endif %} {
    private def u: {{ underlying }} = x.asInstanceOf[{{ underlying }}]
{%- endif %}
    def isEmpty: {{ lib.boolean }} = {{ case.rejects }}
    private[{{ helper }}] def get: {{ case.ty }} = u.asInstanceOf[{{ case.ty }}]
  }
{%- endif %}
{%- if let Some(class) = test.class %}
  object {{ test.object }} extends {{ class }}{{ tests.least_arguments }}
  sealed class {{ class }}{{ params.invariant }} extends {{ test.parent }}("{{ case.label }}", {{ test.first }}, {{ test.last }}) {
{%- else %}
  object {{ test.object }} extends {{ test.parent }}("{{ case.label }}", {{ test.first }}, {{ test.last }}) {
{%- endif %}
{%- if !facts.takes_functions %}
    @{{ lib.target_name }}("unapplyUnderlying") def unapply(u: {{ underlying }}): {{ result.ty }} = {{ result.of_raw }}
{%- if !facts.holds_sealed_type %}
    @{{ lib.target_name }}("unapplySealed") def unapply(t: {{ ty }}): {{ result.ty }} = {{ result.of_value }}
{%- endif %}
{%- endif %}
{%- if case.has_apply %}
    def checked(u: {{ underlying }}): {{ case.ty }} =
      if {{ case.rejects }} then throw new {{ lib.illegal_argument }}(refusal(u)) else u.asInstanceOf[{{ case.ty }}]
{%- endif %}
  }
{%- endfor -%}
