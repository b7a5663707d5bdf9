{% block schema %}
val check = _root_.sttp.tapir.Validator.custom[{{ r.underlying }}](
  {{ r.wrap }}(_).fold(_root_.sttp.tapir.ValidationResult.Invalid(_), _ => _root_.sttp.tapir.ValidationResult.Valid))
describe({{ r.own_base }}.validate(check)).asInstanceOf[_root_.sttp.tapir.Schema[{{ r.target }}]]
{% endblock %}

{# A server tells its client the text of a failed validation, but not that of a `DecodeResult.Error`.
   It ends that text with the value in the `ValidationError`. #}
{% block plain_codec %}
val base = {{ r.own_base }}
val check = _root_.sttp.tapir.Validator.Custom[_root_.scala.Any](_ => _root_.sttp.tapir.ValidationResult.Invalid())
val checked = base.mapDecode[{{ r.target }}] { raw =>
  {{ r.wrap }}(raw).fold(
    reason => _root_.sttp.tapir.DecodeResult.InvalidValue(
      _root_.scala.List(_root_.sttp.tapir.ValidationError(check, {% if r.may_be_secret() %}"(hidden)"{% else %}raw{% endif %}, customMessage = _root_.scala.Some(reason)))),
    _root_.sttp.tapir.DecodeResult.Value(_))
}(_.asInstanceOf[{{ r.underlying }}])
checked.schema(describe(checked.schema.asInstanceOf[_root_.sttp.tapir.Schema[{{ r.underlying }}]])
  .asInstanceOf[_root_.sttp.tapir.Schema[{{ r.target }}]])
{% endblock %}
