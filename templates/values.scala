{%- if !values.are_in_companion %}
{%- for chunk in values.chunks %}
  object {{ chunk.name }} {
{%- for value in chunk.items %}
{%- if let ValueCase { doc: Some(doc), keyword: None, .. } = value %}
    {{ doc }}
{%- endif %}
    val {{ value.name }}: {{ value.ty }} = {{ value.value }}
{%- endfor %}
{% filter indent(4) %}
{% include "value_test.scala" %}
{%- endfilter %}
  }
{% endfor %}
{%- endif %}
{%- if let Some(Enumeration { ty: element, value_at, parameter, .. }) = enumeration %}
{%- for chunk in value_at %}
  def {{ chunk.name }}({{ parameter }}: {{ lib.int }}): {{ element }} = {{ parameter }} match {
{%- for arm in chunk.items %}
    case {{ arm.ordinal }} => {{ arm.text }}
{%- endfor %}
{%- if let Some(next) = chunk.next %}
    case _ => {{ next }}({{ parameter }})
{%- else %}
    case _ => throw new {{ lib.no_such_element }}("sealed type {{ head.label }} has no case with ordinal: " + {{ parameter }})
{%- endif %}
  }
{% endfor %}
{%- endif -%}
