{% block decoder %}
{{ r.own_base }}.mapOrFail({{ r.wrap }})
{% endblock %}

{% block codec %}
val encoder = {{ r.reused("zio.json.JsonEncoder") }}
val decoder = {{ r.base("zio.json.JsonDecoder") }}.mapOrFail({{ r.wrap }})
_root_.zio.json.JsonCodec(encoder, decoder)
{% endblock %}
