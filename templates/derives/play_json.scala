{% block reads %}
val reads = {{ r.own_base }}
reads.reads(_).flatMap({{ r.wrap }}(_).fold(_root_.play.api.libs.json.JsError(_), _root_.play.api.libs.json.JsSuccess(_)))
{% endblock %}

{% block key_reads %}
val reads = {{ r.own_base }}
reads.readKey(_).flatMap({{ r.wrap }}(_).fold(_root_.play.api.libs.json.JsError(_), _root_.play.api.libs.json.JsSuccess(_)))
{% endblock %}

{# play-json has a `KeyWrites` only for an `AnyVal`. #}
{% block key_writes %}
{%- if r.scalar_is_reference() %}
{{ r.base_or("_.toString") }}
{%- else %}
val base = {{ r.own_base }}
{%- endif %}
base.asInstanceOf[{{ r.class }}[{{ r.target }}]]
{% endblock %}
