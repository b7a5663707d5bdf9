{%- for variable in variables %}{% if !loop.first %}; {% endif -%}
{{ modifiers }} {{ variable.name }}: {{ variable.ty }} = {{ variable.hidden }}.asInstanceOf[{{ variable.ty }}]
{%- endfor %}
{%- if !aliases.is_empty() %}{% if !variables.is_empty() %}; {% endif -%}
@_root_.scala.annotation.unused type SealedGroup = ({{ aliases|join(", ") }})
{%- endif %}
