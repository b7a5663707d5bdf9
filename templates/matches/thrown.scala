{% if body.constant.is_some() %}{ {% endif -%}
throw new {% if body.is_error_hidden %}_root_.scala.{% endif %}MatchError({{ variable }}
{%- if !type_variables.is_empty() %}: _root_.scala.Any | {{ type_variables|join(" | ") }}{% endif %})
{%- if let Some(constant) = body.constant %}; {{ constant }} }{% endif %}
