{% block decline %}
val base = {{ r.own_base }}
_root_.com.monovore.decline.Argument.from(base.defaultMetavar)(
  base.read(_).andThen(raw => _root_.cats.data.Validated.fromEither({{ r.wrap }}(raw)).toValidatedNel))
{% endblock %}

{# mainargs gives its readers of a `Seq` or an `Option` the type `TokensReader`, though they are `Simple`. #}
{% block mainargs %}
val reader: _root_.mainargs.TokensReader[{{ r.underlying }}] = {{ r.base("mainargs.TokensReader") }}
reader match {
  case base: _root_.mainargs.TokensReader.Simple[{{ r.underlying }}] =>
    new _root_.mainargs.TokensReader.Simple[{{ r.target }}] {
      def shortName = base.shortName
      def read(tokens: _root_.scala.Seq[{{ r.library("java.lang.String") }}]) = base.read(tokens).flatMap({{ r.wrap }})
      override def alwaysRepeatable = base.alwaysRepeatable
      override def allowEmpty = base.allowEmpty
    }
  case _ => throw new _root_.java.lang.IllegalArgumentException(name + " needs a TokensReader.Simple for its underlying type")
}
{% endblock %}

{% block from_string %}
{%- if let Some(class) = r.big_number() %}
{{ r.base_or(&format!("text => {class}(text)")) }}
{%- else %}
val base = {{ r.own_base }}
{%- endif %}
text => {{ r.wrap }}(base.fromString(text)).fold(reason => throw new _root_.java.lang.IllegalArgumentException(reason), value => value)
{% endblock %}
