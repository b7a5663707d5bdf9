{# jsoniter-scala has no givens of its own, so a codec for a number or a string is written out here. #}
{% block value_codec %}
{%- let core = "_root_.com.github.plokhotnyuk.jsoniter_scala.core" %}
{%- let (u, x) = (r.underlying, r.target) %}
{%- if let Some(scalar) = r.scalar %}
val standard = new {{ core }}.JsonValueCodec[{{ u }}] {
  def nullValue: {{ u }} = null.asInstanceOf[{{ u }}]
  def decodeValue(in: {{ core }}.JsonReader, default: {{ u }}): {{ u }} =
    in.read{{ scalar }}({% if r.scalar_is_reference() %}default{% endif %})
  def encodeValue(value: {{ u }}, out: {{ core }}.JsonWriter) = out.writeVal(value)
}
{{ r.base_or("standard") }}
{%- else %}
val base = {{ r.own_base }}
{%- endif %}
new {{ core }}.JsonValueCodec[{{ x }}] {
  def nullValue: {{ x }} = base.nullValue.asInstanceOf[{{ x }}]
  def decodeValue(in: {{ core }}.JsonReader, default: {{ x }}): {{ x }} =
    {{ r.wrap }}(base.decodeValue(in, default.asInstanceOf[{{ u }}])).fold(in.decodeError(_), value => value)
  def encodeValue(value: {{ x }}, out: {{ core }}.JsonWriter) = base.encodeValue(value.asInstanceOf[{{ u }}], out)
}
{% endblock %}

{% block key_codec %}
{%- let core = "_root_.com.github.plokhotnyuk.jsoniter_scala.core" %}
{%- let (u, x) = (r.underlying, r.target) %}
{%- if let Some(scalar) = r.scalar %}
val standard = new {{ core }}.JsonKeyCodec[{{ u }}] {
  def decodeKey(in: {{ core }}.JsonReader): {{ u }} = in.readKeyAs{{ scalar }}()
  def encodeKey(value: {{ u }}, out: {{ core }}.JsonWriter) = out.writeKey(value)
}
{{ r.base_or("standard") }}
{%- else %}
val base = {{ r.own_base }}
{%- endif %}
new {{ core }}.JsonKeyCodec[{{ x }}] {
  def decodeKey(in: {{ core }}.JsonReader): {{ x }} = {{ r.wrap }}(base.decodeKey(in)).fold(in.decodeError(_), value => value)
  def encodeKey(value: {{ x }}, out: {{ core }}.JsonWriter) = base.encodeKey(value.asInstanceOf[{{ u }}], out)
}
{% endblock %}
