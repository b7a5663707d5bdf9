{% block reads %}
val reads = {{ r.own_base }}
reads.reads(_).flatMap({{ r.wrap }}(_).fold(_root_.play.api.libs.json.JsError(_), _root_.play.api.libs.json.JsSuccess(_)))
{% endblock %}

{% block key_reads %}
val reads = {{ r.own_base }}
reads.readKey(_).flatMap({{ r.wrap }}(_).fold(_root_.play.api.libs.json.JsError(_), _root_.play.api.libs.json.JsSuccess(_)))
{% endblock %}
