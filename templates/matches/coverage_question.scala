case {{ variable }} if { def {{ labelled }}[Asked](a: Asked): (Asked, {{ label }} | "handled") = throw new _root_.scala.MatchError(a);
{#- #} @_root_.scala.annotation.unused def {{ question }} = {{ labelled }}{% if is_bare %}[{{ variable }}.type]{% endif %}({{ variable }}) match {
{#- #} case {% for pattern in patterns %}({{ pattern }}, _) | {% endfor %}(_, "handled") => }; false: _root_.scala.Boolean } => {{ body }};
