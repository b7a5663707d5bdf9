{# `map` and `bimap` would let a null through unchecked. #}
{% block reader %}
{{ r.own_base }}.mapNulls({{ r.wrap }}(_).fold(reason => throw new _root_.upickle.core.Abort(reason), value => value))
{% endblock %}

{% block read_writer %}
val base = {{ r.own_base }}
val reader = base.mapNulls({{ r.wrap }}(_).fold(reason => throw new _root_.upickle.core.Abort(reason), value => value))
{{ r.class }}.join[{{ r.target }}](using reader, base.asInstanceOf[{{ r.class }}[{{ r.target }}]])
{% endblock %}
