{%- let Names { raw, last, .. } = names %}
{%- for chunk in rules.chunks %}
{{ rules.modifiers }}def {{ chunk.name }}{{ params.invariant }}({{ raw }}: {{ underlying }}
  {%- if let Some(last) = last %}, {{ last }}: {{ lib.int }}{% endif %}): {{ lib.int }} =
  {%- if chunk.is_first && facts.may_be_null %} if {{ lib.objects }}.isNull({{ raw }}) then {{ rules.null_ordinal }} else
  {%- endif %} {{ rules.scrutinee }} match {
{%- for arm in chunk.items %}
{%- if let Some(last) = last && arm.may_be_skipped %}
  case _ if {{ last }} < {{ arm.ordinal }} => -1
{%- endif %}
  {{ arm.text }}{{ arm.ordinal }}
{%- endfor %}
{%- if let Some(next) = chunk.next %}
  case _ => {{ next }}{{ params.applied }}({{ raw }}{% if let Some(last) = last %}, {{ last }}{% endif %})
{%- else if !rules.has_catch_all %}
  case _ => -1
{%- endif %}
}
{% endfor -%}
