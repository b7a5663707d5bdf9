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
{%- if let Some(class) = r.big_number() %}
{{ r.base_or(&format!("_root_.io.circe.KeyDecoder.instance(key => _root_.scala.util.Try({class}(key)).toOption)")) }}
{%- else %}
val base = {{ r.own_base }}
{%- endif %}
_root_.io.circe.KeyDecoder.instance(key => base(key).flatMap({{ r.wrap }}(_).toOption))
{% endblock %}

{% block key_encoder %}
{%- if r.big_number().is_some() %}
{{ r.base_or("_root_.io.circe.KeyEncoder.instance(_.toString)") }}
{%- else %}
val base = {{ r.own_base }}
{%- endif %}
base.asInstanceOf[{{ r.class }}[{{ r.target }}]]
{% endblock %}
