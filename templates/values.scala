{%- for chunk in values %}
  object {{ chunk.name }} {
{%- for value in chunk.items %}
{%- if let Some(doc) = value.doc %}
    {{ doc }}
{%- endif %}
    val {{ value.name }}: {{ value.ty }} = {{ value.value }}
{%- endfor %}
{%- if let Some(ty) = enumeration %}

    def {{ n.value_at }}({{ c.x }}: {{ int }}): {{ ty }} = {{ c.x }} match {
{%- for value in chunk.items %}
      case {{ value.ordinal }} => {{ value.name }}
{%- endfor %}
{%- if let Some(next) = chunk.next %}
      case _ => {{ next }}.{{ n.value_at }}({{ c.x }})
{%- else %}
      case _ => throw new {{ w.library("java.util.NoSuchElementException") }}("sealed type " + {{ label }} + " has no case with ordinal: " + {{ c.x }})
{%- endif %}
    }
{%- endif %}

    {{ self.value_test() }} = {
      val {{ c.t }} = {{ self.ordinal_of_value() }}
      new {{ n.test }}{{ c.params.applied_and(n.target) }}("", {{ c.t }}, {{ c.t }}).asInstanceOf[{{ self.value_test_type() }}]
    }
  }
{% endfor -%}
