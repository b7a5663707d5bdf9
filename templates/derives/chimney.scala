{% block partial_transformer %}
_root_.io.scalaland.chimney.PartialTransformer(raw => _root_.io.scalaland.chimney.partial.Result.fromEitherString({{ r.wrap }}(raw)))
{% endblock %}

{% block transformer %}
_.asInstanceOf[{{ r.underlying }}]
{% endblock %}
