{%- if values.plan.home == ValuesHome::HelperObjects %}
{%- for chunk in values.chunks %}
{%- if chunk.is_first %}
  // Each `val` gives its case a singleton type.
{%- endif %}
  object {{ chunk.name }} {
{%- for value in chunk.items %}
{%- if let Some(doc) = value.doc && value.form.keyword().is_none() %}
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
