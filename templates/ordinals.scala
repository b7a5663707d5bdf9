{%- for line in regex_lines %}
{{ line }}
{%- endfor %}
{%- for method in guards.methods %}
{%- let margin = &method.signature.margin %}
{%- if loop.first %}
// Your patterns and guards. -1 stands for no case{% if let Some(last) = method.last %}, or for one after `{{ last }}`{% endif %}.
{%- endif %}
{%- for opening in method.openings %}
{{ opening.margin }}{{ opening.code }} = {
{%- endfor %}
{{ margin }}{{ method.signature.code }} =
  {%- if let Some(ordinal) = guards.null_ordinal && loop.first %} if {{ lib.objects }}.isNull({{ names.raw }}) then {{ ordinal }} else
  {%- endif %} {{ method.scrutinee }} match {
{%- for arm in method.arms %}
{%- if let Some(last) = method.last && arm.may_be_skipped %}
{{ margin }}  case _ if {{ last }} < {{ arm.ordinal }} => {{ method.no_case }}
{%- endif %}
{{ margin }}  {{ arm.text }}
{%- endfor %}
{%- if let Some(otherwise) = method.otherwise %}
{{ margin }}  case _ => {{ otherwise }}
{%- endif %}
{{ margin }}}
{%- for closing in method.closings %}
{{ closing.margin }}  {{ closing.code }}
{{ closing.margin }}}
{%- endfor %}
{% endfor -%}
