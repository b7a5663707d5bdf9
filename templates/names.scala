{%- for chunk in labels %}
  def {{ chunk.name }}(ordinal: {{ lib.int }}): {{ lib.string }} = ordinal match {
{%- for arm in chunk.items %}
    case {{ arm.ordinal }} => "{{ arm.text }}"
{%- endfor %}
{%- if let Some(next) = chunk.next %}
    case _ => {{ next }}(ordinal)
{%- else %}
    case _ => throw new {{ lib.illegal_argument }}("this value belongs to no case of {{ head.label }}")
{%- endif %}
  }
{% endfor -%}
