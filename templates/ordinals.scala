{%- for line in regex_lines %}
{{ line }}
{%- endfor %}
{%- let Names { raw, last, .. } = names %}
{%- for chunk in guards.chunks %}
{%- if chunk.is_first %}
// Your patterns and guards. -1 stands for no case{% if let Some(last) = last %}, or for one after `{{ last }}`{% endif %}.
{%- endif %}
{{ guards.modifiers }}def {{ chunk.name }}{{ params.invariant }}({{ raw }}: {{ underlying }}
  {%- if let Some(last) = last %}, {{ last }}: {{ lib.int }}{% endif %}): {{ lib.int }} =
  {%- if let Some(ordinal) = guards.null_ordinal && chunk.is_first %} if {{ lib.objects }}.isNull({{ raw }}) then {{ ordinal }} else
  {%- endif %} {{ guards.scrutinee }} match {
{%- for arm in chunk.items %}
{%- if let Some(last) = last && arm.may_be_skipped %}
  case _ if {{ last }} < {{ arm.ordinal }} => -1
{%- endif %}
  {{ arm.text }}{{ arm.ordinal }}
{%- endfor %}
{%- if let Some(next) = chunk.next %}
  case _ => {{ next }}{{ params.applied }}({{ raw }}{% if let Some(last) = last %}, {{ last }}{% endif %})
{%- else if !guards.has_catch_all %}
  case _ => -1
{%- endif %}
}
{% endfor -%}
