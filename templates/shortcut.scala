{%- for Instance { name, naming, annotations, .. } in companions %}
{%- match naming %}
{%- when InstanceName::Export %}
export {{ path }}.{{ name }}
{%- when InstanceName::LazyVal %}
{{ annotations }}{{ head.quiet_access }}final lazy val {{ name }}: {{ path }}.{{ name }}.type = {{ path }}.{{ name }}
{%- endmatch %}
{%- endfor %}

// An object in a class is a lazy val, which is slow to read. This path to the companions reads a plain field.
// The cast makes scalac compile the given to a method, so it works before the constructor has run.
@{{ lib.transient }} private var {{ field }}: {{ helper }}.{{ class }} = {{ lib.compiletime }}.uninitialized
{{ head.hidden_access }}given {{ path }}: {{ helper }}.{{ class }} = {
  val cached = {{ field }}
  if {{ lib.objects }}.isNull(cached) then {{ helper }}.{{ instance }} else cached
}.asInstanceOf[{{ path }}.type]
