{% block decoder %}
{{ r.own_base }}.mapOrFail({{ r.wrap }})
{% endblock %}

{% block codec %}
val encoder = {{ r.reused("zio.json.JsonEncoder") }}
val decoder = {{ r.base("zio.json.JsonDecoder") }}.mapOrFail({{ r.wrap }})
_root_.zio.json.JsonCodec(encoder, decoder)
{% endblock %}

{# zio-json has no keys for big numbers, and looking for one runs a macro that fails. #}
{% block field_decoder %}
{%- if let Some(class) = r.big_number() %}
val base = _root_.zio.json.JsonFieldDecoder.string.mapOrFail(
  key => _root_.scala.util.Try({{ class }}(key)).toOption.toRight("expected a number"))
{%- else %}
val base = {{ r.own_base }}
{%- endif %}
base.mapOrFail({{ r.wrap }})
{% endblock %}

{% block field_encoder %}
{%- if r.big_number().is_some() %}
val base = _root_.zio.json.JsonFieldEncoder.string.contramap[{{ r.underlying }}](_.toString)
{%- else %}
val base = {{ r.own_base }}
{%- endif %}
base.asInstanceOf[{{ r.class }}[{{ r.target }}]]
{% endblock %}
