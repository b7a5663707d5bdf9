{# doobie's message starts with the value as `Show` gives it. That may be a secret, so the reason alone decides whether to show it. #}
{% block get %}
{{ r.own_base }}.temap({{ r.wrap }})(using _ => "the column",
  _root_.org.tpolecat.typename.TypeName("value"), _root_.org.tpolecat.typename.TypeName(name))
{% endblock %}

{% block meta %}
val get = {{ r.base("doobie.util.Get") }}.temap({{ r.wrap }})(using _ => "the column",
  _root_.org.tpolecat.typename.TypeName("value"), _root_.org.tpolecat.typename.TypeName(name))
new _root_.doobie.util.meta.Meta(get, {{ r.reused("doobie.util.Put") }})
{% endblock %}
