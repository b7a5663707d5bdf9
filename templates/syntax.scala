{%- if !c.facts.is_opaque %}
  object {{ n.syntax }} {
    extension {{ self.receiver_params() }}({{ c.t }}: {{ n.receiver }})(using {{ w.library("scala.<:<") }}[{{ c.whole }}, {{ n.receiver }}]) {
      {{ self.extension_prefix() }}def ordinal: {{ int }} = {{ self.ordinal_of_whole(c.t) }}
{%- if self.lacks("caseName") %}
      {{ self.extension_prefix() }}def caseName: {{ string }} = {{ names[0].name }}({{ self.ordinal_of_whole(c.t) }})
{%- endif %}
      {{ self.extension_prefix() }}def cases: {{ c.cases }} = {{ self.as_cases(c.t) }}
    }
{%- if !self.user_extensions().is_empty() %}
    export {{ name }}.{ {{- self.user_extensions() -}} }
{%- endif %}
  }
{%- if !types.is_empty() %}

  sealed trait {{ n.case }}
  object {{ n.case }} {
    {{ self.given_of(name) }}
  }
{%- endif %}
{%- endif -%}
