{%- for Instance { name, is_exported, .. } in companions %}
{%- if is_exported %}
export {{ path }}.{{ name }}
{%- else %}
{{ head.quiet_access }}final lazy val {{ name }}: {{ path }}.{{ name }}.type = {{ path }}.{{ name }}
{%- endif %}
{%- endfor %}

@{{ lib.transient }} private var {{ field }}: {{ helper }}.{{ class }} = {{ lib.compiletime }}.uninitialized
{{ head.hidden_access }}given {{ path }}: {{ helper }}.{{ class }} = {
  val cached = {{ field }}
  if {{ lib.objects }}.isNull(cached) then {{ helper }}.{{ instance }} else cached
}.asInstanceOf[{{ path }}.type]
