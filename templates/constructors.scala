{%- let result = "{}.{}{}"|format(c.helper, r.result, r.params.applied) %}
{%- if r.has_from %}
  def from{{ r.params.invariant }}({{ c.u }}: {{ c.underlying }}): {{ option }}[{{ r.ty }}] = {{ r.test }}.from({{ c.u }})
{%- endif %}
{%- if r.has_either %}
  def either{{ r.params.invariant }}({{ c.u }}: {{ c.underlying }}): {{ either }}[{{ string }}, {{ r.ty }}] = {{ r.test }}.either({{ c.u }})
{%- endif %}
{%- if r.has_apply %}
{%- if let Some(folds) = r.folds %}
  inline def apply{{ r.params.invariant }}({{ c.u }}: {{ c.underlying }}): {{ r.ty }} = inline {{ w.library("scala.compiletime.constValueOpt") }}[{{ c.u }}.type] match {
    case {{ w.library("scala.None") }} => {{ r.test }}.checked({{ c.u }})
    case _ => inline ({{ folds }}) match {
      case true => {{ w.library("scala.compiletime.error") }}("this constant is not a " + {{ r.label }})
      case _ => {{ r.test }}.checked({{ c.u }})
    }
  }
{%- else %}
  def apply{{ r.params.invariant }}({{ c.u }}: {{ c.underlying }}): {{ r.ty }} = {{ r.test }}.checked({{ c.u }})
{%- endif %}
{%- endif %}
{%- if r.has_unapply %}
  def unapply{{ r.params.invariant }}({{ c.u }}: {{ c.underlying }}): {{ result }} = new {{ result }}({{ c.u }})
{%- if !c.facts.is_below_underlying %}
  @{{ w.library("scala.annotation.targetName") }}("unapplySealed") def unapply{{ r.params.invariant }}({{ c.t }}: {{ c.whole }}): {{ result }} = new {{ result }}({{ self.unwrapped(c.t) }})
{%- if self.has_extractor_from_any() %}
  @{{ w.library("scala.annotation.targetName") }}("unapplyAny") def unapply{{ r.params.invariant }}({{ c.x }}: {{ w.library("scala.Any") }})(using {{ c.t }}: {{ type_test }}[{{ w.library("scala.Any") }}, {{ r.ty }}]): {{ option }}[{{ r.ty }}] = {{ c.t }}.unapply({{ c.x }})
{%- endif %}
{%- endif %}
{%- endif %}
{%- if let Some(given) = r.cases_given %}
  {{ given }} = {{ c.helper }}.{{ r.result }}{% if r.test_class.is_some() %}.asInstanceOf[{{ type_test }}[{{ c.cases }}, {{ r.ty }}]]{% endif %}
{%- endif -%}
