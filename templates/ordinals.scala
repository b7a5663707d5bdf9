{%- for chunk in names %}
  def {{ chunk.name }}(ordinal: {{ int }}): {{ string }} = ordinal match {
{%- for case in chunk.items %}
    case {{ case.ordinal }} => {{ case.text }}
{%- endfor %}
{%- if let Some(next) = chunk.next %}
    case _ => {{ next }}(ordinal)
{%- else %}
    case _ => throw new {{ illegal }}("this value belongs to no case of " + {{ label }})
{%- endif %}
  }
{% endfor %}
{%- for chunk in rules %}
  {{ self.rules_prefix() }}def {{ chunk.name }}{{ c.params.invariant }}({{ c.u }}: {{ c.underlying }}{% if let Some(last) = c.last %}, {{ last }}: {{ int }}{% endif %}): {{ int }} =
    {%- if chunk.is_first && c.facts.may_be_null %} if {{ self.is_null(c.u) }} then {{ null_ordinal }} else{% endif %} {{ self.scrutinee() }} match {
{%- for rule in chunk.items %}
{%- if rule.may_be_skipped %}{% if let Some(last) = c.last %}
    case _ if {{ last }} < {{ rule.ordinal }} => -1
{%- endif %}{% endif %}
    {{ rule.text }}{{ rule.ordinal }}
{%- endfor %}
{%- if let Some(next) = chunk.next %}
    case _ => {{ next }}{{ c.params.applied }}({{ c.u }}{% if let Some(last) = c.last %}, {{ last }}{% endif %})
{%- else if !self.has_catch_all() %}
    case _ => -1
{%- endif %}
  }
{% endfor -%}
