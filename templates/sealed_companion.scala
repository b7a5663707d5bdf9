{{ companion.header }} {
  extension {{ c.params.invariant }}({{ c.t }}: {{ c.whole }}) {
{%- if c.facts.is_opaque && self.lacks("value") %}
    {{ self.extension_prefix() }}def value: {{ c.underlying }} = {{ self.unwrapped(c.t) }}
{%- endif %}
    {{ self.extension_prefix() }}def ordinal: {{ int }} = {{ c.helper }}.{{ self.ordinal_of_whole(c.t) }}
{%- if self.lacks("caseName") %}
    {{ self.extension_prefix() }}def caseName: {{ string }} = {{ c.helper }}.{{ names[0].name }}({{ c.helper }}.{{ self.ordinal_of_whole(c.t) }})
{%- endif %}
    {{ self.extension_prefix() }}def cases: {{ c.cases }} = {{ self.as_cases(c.t) }}
  }
{%- if let Some(ty) = enumeration %}
{% if self.lacks("values") %}
  def values: {{ w.library("scala.Array") }}[{{ ty }}] = {{ w.library("scala.Array") }}.tabulate({{ count }})({{ c.helper }}.{{ values[0].name }}.{{ n.value_at }})
{%- endif %}
{%- if self.lacks("fromOrdinal") %}
  def fromOrdinal(ordinal: {{ int }}): {{ ty }} = {{ c.helper }}.{{ values[0].name }}.{{ n.value_at }}(ordinal)
{%- endif %}
{%- if self.lacks("valueOf") %}
  def valueOf(name: {{ string }}): {{ ty }} = {{ w.library("scala.Range") }}(0, {{ count }}).indexWhere({{ c.helper }}.{{ names[0].name }}(_) == name) match {
    case -1 => throw new {{ illegal }}("sealed type " + {{ label }} + " has no case with name: " + name)
    case ordinal => {{ c.helper }}.{{ values[0].name }}.{{ n.value_at }}(ordinal)
  }
{%- endif %}
{%- endif %}
{%- if let Some(r) = whole %}

{% include "constructors.scala" %}
  {{ self.can_equal("CanEqual", "", c.whole, c.whole) }}
{%- if let Some(given) = self.view_can_equal() %}
  {{ given }}
{%- endif %}
{%- endif %}
}
