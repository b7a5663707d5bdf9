{%- if let Some(syntax) = syntax %}
{%- let Extensions { quiet, ordinal, .. } = extensions %}
  val {{ names.syntax_instance }}: {{ names.syntax }} = new {{ names.syntax }}
  final class {{ names.syntax }}{% if plan.syntax_class == SyntaxClass::Serializable %} extends {{ lib.serializable }}{% endif %} {
    // The evidence keeps these from a narrower type, which may have its own.
    extension {{ syntax.receiver_params }}(t: {{ names.receiver }})(using {{ lib.is_subtype }}[{{ ty }}, {{ names.receiver }}]) {
      {{ quiet }}def ordinal: {{ lib.int }} = {{ ordinal }}
{%- if extensions.has_case_name %}
      {{ quiet }}def caseName: {{ lib.string }} = {{ labels[0].name }}({{ ordinal }})
{%- endif %}
      {{ quiet }}def cases: {{ cases }} = {{ extensions.as_cases }}
    }
{%- if let Some(user_extensions) = syntax.user_extensions %}
    export {{ head.name }}.{ {{- user_extensions -}} }
{%- endif %}
  }
{%- if let Some(_) = syntax.inside_given %}
  // Only the companion has a given of this type.
  type {{ names.inside }} >: {{ lib.unit }}
{%- endif %}
{%- if let Some(given) = syntax.given_for_cases %}

  // Through this, a case finds the extensions of the companion with no import.
  sealed trait {{ names.case }}
  object {{ names.case }} {
    {{ given }} = {{ head.name }}
  }
{%- endif %}
{%- endif -%}
