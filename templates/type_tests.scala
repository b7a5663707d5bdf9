{%- if self.has_tests() %}
{%- let hidden = "private[{}]"|format(c.helper) %}
  sealed class {{ n.test }}{{ c.params.and(n.target) }} {{ hidden }} (name: {{ string }}, first: {{ int }}, last: {{ int }}) extends {{ type_test }}[{{ self.test_input() }}, {{ n.target }}] {
    private def accepts({{ c.u }}: {{ c.underlying }}): {{ w.library("scala.Boolean") }} = {
      val ordinal = {{ c.ordinal_of(c.u, "last") }}
      first <= ordinal && ordinal <= last
    }
    def unapply({{ c.x }}: {{ self.test_input() }}): {{ option }}[{{ c.x }}.type & {{ n.target }}] =
      if {{ self.is_underlying() }}accepts({{ c.x }}.asInstanceOf[{{ c.underlying }}]) then {{ w.library("scala.Some") }}({{ c.x }}.asInstanceOf[{{ c.x }}.type & {{ n.target }}]) else {{ w.library("scala.None") }}
    def from({{ c.u }}: {{ c.underlying }}): {{ option }}[{{ n.target }}] =
      if accepts({{ c.u }}) then {{ w.library("scala.Some") }}({{ c.u }}.asInstanceOf[{{ n.target }}]) else {{ w.library("scala.None") }}
    def either({{ c.u }}: {{ c.underlying }}): {{ either }}[{{ string }}, {{ n.target }}] =
      if accepts({{ c.u }}) then {{ w.library("scala.Right") }}({{ c.u }}.asInstanceOf[{{ n.target }}]) else {{ w.library("scala.Left") }}(refusal({{ c.u }}))
    protected def refusal({{ c.x }}: {{ w.library("scala.Any") }}): {{ string }} = "" + {{ c.x }} + " is not a " + name
  }
{%- for r in self.refinements() %}
{%- let result = "{}{}"|format(r.result, r.params.applied) %}

  sealed trait {{ r.holder }}{{ self.holder_parents() }} {
    opaque type {{ n.opaque }}{{ r.alias }}
    {{ r.test_given }} = {{ r.test }}
{%- if let Some(given) = r.any_given %}
{%- if c.facts.runtime_tests.is_some() %}
    {{ given }} = {{ r.result }}.asInstanceOf[{{ type_test }}[{{ w.library("scala.Any") }}, {{ r.ty }}]]
{%- else %}
    {{ given }} = new {{ type_test }}[{{ w.library("scala.Any") }}, {{ r.ty }}] {
      def unapply({{ c.t }}: {{ w.library("scala.Any") }}): {{ option }}[{{ c.t }}.type & {{ r.ty }}] = {{ c.x }}.unapply({{ c.t }}).flatMap({{ r.test }}.from).map(_.asInstanceOf[{{ c.t }}.type & {{ r.ty }}])
    }
{%- endif %}
{%- endif %}
  }
  final class {{ r.result }}{{ r.params.invariant }}(private val {{ self.field() }}: {{ self.field_type() }}){{ self.value_class() }} {
{%- if !c.facts.can_be_wrapped %}
    private def {{ c.u }}: {{ c.underlying }} = {{ self.field() }}.asInstanceOf[{{ c.underlying }}]
{%- endif %}
    def isEmpty: {{ w.library("scala.Boolean") }} = {{ r.rejects }}
    {{ hidden }} def get: {{ r.ty }} = {{ c.u }}.asInstanceOf[{{ r.ty }}]
  }
{%- if let Some(class) = r.test_class %}
  object {{ r.result }} extends {{ class }}{{ w.least_arguments() }}
  sealed class {{ class }}{{ r.params.invariant }} extends {{ n.test }}{{ r.params.applied_and(r.ty) }}({{ r.label }}, {{ r.ordinals[0] }}, {{ r.ordinals[1] }}) {
{%- else %}
  object {{ r.result }} extends {{ n.test }}[{{ r.ty }}]({{ r.label }}, {{ r.ordinals[0] }}, {{ r.ordinals[1] }}) {
{%- endif %}
{%- if !c.facts.takes_functions %}
    @{{ w.library("scala.annotation.targetName") }}("unapplyUnderlying") def unapply({{ c.u }}: {{ c.underlying }}): {{ result }} = new {{ result }}({{ c.u }})
{%- if !c.facts.is_below_underlying %}
    @{{ w.library("scala.annotation.targetName") }}("unapplySealed") def unapply({{ c.t }}: {{ c.whole }}): {{ result }} = new {{ result }}({{ self.unwrapped(c.t) }})
{%- endif %}
{%- endif %}
{%- if r.has_apply %}
    def checked({{ c.u }}: {{ c.underlying }}): {{ r.ty }} =
      if {{ r.rejects }} then throw new {{ illegal }}(refusal({{ c.u }})) else {{ c.u }}.asInstanceOf[{{ r.ty }}]
{%- endif %}
  }
{%- endfor %}
{%- endif -%}
