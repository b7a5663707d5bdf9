case {{ pattern }} => throw new {% if is_error_hidden %}_root_.scala.{% endif %}MatchError({{ variable }}
{%- if !type_variables.is_empty() %}: _root_.scala.Any | {{ type_variables|join(" | ") }}{% endif %})
