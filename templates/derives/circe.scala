{% block decoder %}
{{ r.own_base }}.emap({{ r.wrap }})
{% endblock %}

{% block codec %}
val decoder = {{ r.base("io.circe.Decoder") }}.emap({{ r.wrap }})
val encoder = {{ r.reused("io.circe.Encoder") }}
_root_.io.circe.Codec.from(decoder, encoder)
{% endblock %}

{% block object_codec %}
val decoder = {{ r.base("io.circe.Decoder") }}.emap({{ r.wrap }})
val encoder = {{ r.reused("io.circe.Encoder.AsObject") }}
_root_.io.circe.Codec.AsObject.from(decoder, encoder)
{% endblock %}

{% block key_decoder %}
val decoder = {{ r.own_base }}
_root_.io.circe.KeyDecoder.instance(key => decoder(key).flatMap({{ r.wrap }}(_).toOption))
{% endblock %}
