{%- if tests.is_needed %}
{%- let target = &names.target %}
  // It tests for the cases from `first` to `last`. Its input is a wider union than any scrutinee, so that scalac
  // prefers an overload of `unapply` that does not box.
  sealed class {{ names.test }}{{ tests.params }}(val name: {{ lib.string }}, first: {{ lib.int }}, last: {{ lib.int }})
    {#- #} extends {{ lib.type_test }}[{{ tests.input }}, {{ target }}] {
    private def accepts(u: {{ underlying }}): {{ lib.boolean }} = {
      val ordinal = {{ tests.ordinal_up_to_last }}
      first <= ordinal && ordinal <= last
    }
    def unapply(x: {{ tests.input }}): {{ lib.option }}[x.type & {{ target }}] =
      if {% if let Some(is_underlying) = tests.is_underlying %}{{ is_underlying }} && {% endif -%}
      accepts({{ tests.subject }}.asInstanceOf[{{ underlying }}]) then {{ lib.some }}({{ tests.subject }}.asInstanceOf[x.type & {{ target }}]) else {{ lib.none }}
{%- if tests.has_constructors %}
    def from(u: {{ underlying }}): {{ lib.option }}[{{ target }}] =
      if accepts(u) then {{ lib.some }}(u.asInstanceOf[{{ target }}]) else {{ lib.none }}
    def either(u: {{ underlying }}): {{ lib.either }}[{{ lib.string }}, {{ target }}] =
      if accepts(u) then {{ lib.right }}(u.asInstanceOf[{{ target }}]) else {{ lib.left }}(refusal(u))
{%- if let Some(asking_why) = tests.asking_why %}
    // The value may be a secret, so only your own texts can show it.
    protected def refusal(u: {{ underlying }}): {{ lib.string }} = {
      var reason: {{ lib.string }} = "the value is not a " + name
      val _ = {{ asking_why }}
      reason
    }
{%- else if facts.may_be_array %}
    protected def refusal(x: {{ lib.any }}): {{ lib.string }} =
      (if x.isInstanceOf[{{ lib.array }}[?]] then {{ lib.run_time }}.stringOf(x) else "" + x) + " is not a " + name
{%- else %}
    protected def refusal(x: {{ lib.any }}): {{ lib.string }} = "" + x + " is not a " + name
{%- endif %}
{%- endif %}
  }
{%- endif %}
{%- for case in opaque_types %}
{%- let OpaqueType { own_ty, params, test, result, .. } = case %}
{% if loop.first %}
  // Beside its definition an opaque type is transparent, so each has a class of its own, which its companion extends.
{%- endif %}
  sealed {{ case.base_keyword }} {{ case.base }}{% if let Some(Syntax { given_for_cases: Some(_), .. }) = syntax %} extends {{ names.case }}{% endif %} {
{%- if loop.first && tests.has_lower_bound %}
    // The lower bound adds no value. Without it, Scala 3.3 boxes a scrutinee to see whether it is null.
{%- endif %}
    opaque type {{ case.opaque }}{{ case.own_params.declared }}{{ case.definition }}
{%- if let Some((name, class)) = result.alias %}
{%- if loop.first %}
    // Only here can scalac see that the type is a primitive.
{%- endif %}
    type {{ name }}{{ case.own_params.invariant }} = {{ class }}
{%- endif %}
{%- if let (None, Some(HoistedValues { alias, object, .. })) = (case.ordinal, values.hoisted.as_ref()) %}
    type {{ alias }} = {{ object }}[{{ case.opaque }}]
{%- endif %}
{%- if common.model.offers_ordinals && case.ordinal.is_some() %}
{%- if loop.index == 1 + (common.model.is_opaque as usize) %}
    // Through these the arms of a match share one run of the guards. `ordinal` is -2 until they have run.
{%- endif %}
    final def sealedOrdinal(x: {{ lib.any }}, ordinal: {{ lib.int }}, {% if names.last.is_none() %}@{{ lib.unused }} {% endif %}last: {{ lib.int }}): {{ lib.int }} =
      if ordinal != -2 then ordinal else if x.isInstanceOf[{{ lib.string }}] then {{ common.ordinal_of_text("x", "last") }} else -1
    final def sealedOwns(ordinal: {{ lib.int }}): {{ lib.boolean }} = {% if test.first == test.last %}ordinal == {{ test.first }}{% else %}{{ test.first }} <= ordinal && ordinal <= {{ test.last }}{% endif %}
    final def sealedLast: {{ lib.int }} = {{ test.last }}
{%- endif %}
{%- if loop.first && params.applied.is_empty() %}
    // An unused type parameter makes a given a method. With none it would be a lazy val, which is slow to read.
{%- endif %}
{%- match plan.test_access %}
{%- when TestAccess::ByPath %}
    {{ test.given }} = {{ test.path }}
{%- when TestAccess::ByField %}
    private val test: {{ test.ty }} = {{ test.path }}
    {{ test.given }} = test
{%- endmatch %}
{%- if let Some(given) = test.given_from_any %}
{%- if loop.first %}
    // Its parameter ranks this given below the one above, which does not box.
{%- endif %}
{%- if plan.test_from_any == TestFromAny::ByClass %}
    {{ given }} = {{ test.object }}.asInstanceOf[{{ lib.type_test }}[{{ lib.any }}, {{ own_ty }}]]
{%- else %}
    {{ given }} = new {{ lib.type_test }}[{{ lib.any }}, {{ own_ty }}] {
      def unapply(t: {{ lib.any }}): {{ lib.option }}[t.type & {{ own_ty }}] =
        x.unapply(t).flatMap({{ test.path }}.from).map(_.asInstanceOf[t.type & {{ own_ty }}])
    }
{%- endif %}
{%- endif %}
  }
{%- if !result.form.is_hoisted() %}
{%- if loop.first %}
  // What the extractor returns{% if result.form == ResultForm::ValueClass %}. Unlike an Option it is never allocated{% endif %}. Only scalac's patterns may call `get`.
{%- endif %}
{%- match plan.result_field %}
{%- when ResultField::Underlying %}
  final class {{ test.object }}{{ params.invariant }}(private val u: {{ underlying }})
    {%- if result.form == ResultForm::ValueClass %} extends {{ lib.any_val }}{% endif %} {
{%- when ResultField::Any %}
  final class {{ test.object }}{{ params.invariant }}(private val x: {{ lib.any }})
    {%- if result.form == ResultForm::ValueClass %} extends {{ lib.any_val }}{% endif %} {
    private def u: {{ underlying }} = x.asInstanceOf[{{ underlying }}]
{%- endmatch %}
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
{%- for input in plan.test_inputs %}
{%- match input %}
{%- when Input::Underlying %}
    @{{ lib.target_name }}("unapplyUnderlying") def unapply(u: {{ underlying }}): {{ result.ty }} = {{ result.of_raw }}
{%- when Input::Sealed %}
    @{{ lib.target_name }}("unapplySealed") def unapply(t: {{ ty }}): {{ result.ty }} = {{ result.of_value }}
{%- when Input::Both %}
    @{{ lib.target_name }}("unapplyBounded") def unapply(t: {{ ty }} & ({{ underlying }})): {{ result.ty }} = {{ result.of_value }}
{%- when Input::Any %}
{%- endmatch %}
{%- endfor %}
{%- if case.apply != ApplyForm::Replaced %}
    def checked(u: {{ underlying }}): {{ case.ty }} =
      if {{ case.rejects }} then throw new {{ lib.illegal_argument }}(refusal(u)) else u.asInstanceOf[{{ case.ty }}]
{%- endif %}
  }
{%- endfor -%}
