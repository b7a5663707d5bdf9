{{ companion.header }} {
{%- for line in companion.companion_cases %}
  {{ line }}
{%- endfor %}

  extension {{ params.invariant }}(t: {{ own_ty }}) {
{%- let Extensions { quiet, path_to_ordinals, ordinal, .. } = extensions %}
{%- if !quiet.is_empty() %}
    // scalac warns of an extension that a member hides, and of a `@nowarn` that hides nothing.
{%- endif %}
{%- if extensions.has_value %}
    {{ quiet }}def value: {{ underlying }} = {{ extensions.raw }}
{%- endif %}
    {{ quiet }}def ordinal: {{ lib.int }} = {{ path_to_ordinals }}{{ ordinal }}
{%- if extensions.has_case_name %}
    {{ quiet }}def caseName: {{ lib.string }} = {{ helper }}.{{ labels[0].name }}({{ path_to_ordinals }}{{ ordinal }})
{%- endif %}
    {{ quiet }}def cases: {{ cases }} = {{ extensions.as_cases }}
  }
{%- if let Some(enumeration) = enumeration %}
{%- let Enumeration { own_ty: element, count, value_at, .. } = enumeration %}
{% if enumeration.has_values %}
  def values: {{ lib.array }}[{{ element }}] = {{ lib.array }}.tabulate({{ count }})({{ helper }}.{{ value_at[0].name }})
{%- endif %}
{%- if enumeration.has_from_ordinal %}
  def fromOrdinal(ordinal: {{ lib.int }}): {{ element }} = {{ helper }}.{{ value_at[0].name }}(ordinal)
{%- endif %}
{%- if enumeration.has_value_of %}
  def valueOf(name: {{ lib.string }}): {{ element }} =
    {{ lib.range }}(0, {{ count }}).indexWhere({{ helper }}.{{ labels[0].name }}(_) == name) match {
      case -1 => throw new {{ lib.illegal_argument }}("sealed type {{ head.label }} has no case with name: " + name)
      case ordinal => {{ helper }}.{{ value_at[0].name }}(ordinal)
    }
{%- endif %}
{%- endif %}
{%- if let Some(case) = companion.whole %}
{%- let whole_ty = own_ty %}
{%- let explains = true %}
{%- let explains_case = false %}

{% include "constructors.scala" %}
{%- endif %}
{%- for given in companion.can_equal_givens %}
{%- if loop.first %}
  // For `-language:strictEquality`.
{%- endif %}
  {{ given }} = {{ lib.can_equal }}.derived
{%- endfor %}
{%- for line in companion.instances %}
  {{ line }}
{%- endfor %}
{%- if let Some(Syntax { inside_given: Some(given), .. }) = syntax %}
  // This turns off the forwarders to the givens of this companion, inside it.
  protected {{ given }} = ()
{%- endif %}
{%- if let Some(forwarder) = tests.value_forwarder %}
  // For a client that was compiled when this given stood here.
  {{ forwarder }}
{%- endif %}
{%- if values.plan.home == ValuesHome::Companion %}
{%- for _ in values.chunks %}
{% filter indent(2) %}
{% include "value_test.scala" %}
{%- endfilter %}
{%- endfor %}
{%- endif %}
}
