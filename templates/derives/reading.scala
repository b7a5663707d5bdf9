{% block reused %}
{{ r.own_base }}.asInstanceOf[{{ r.class }}[{{ r.target }}]]
{% endblock %}

{% block order_and_hash %}
val order = {{ r.reused("cats.kernel.Order") }}
val hashing = {{ r.reused("cats.kernel.Hash") }}
new _root_.cats.kernel.Order[{{ r.target }}] with _root_.cats.kernel.Hash[{{ r.target }}] {
  override def compare(a: {{ r.target }}, b: {{ r.target }}) = order.compare(a, b)
  override def eqv(a: {{ r.target }}, b: {{ r.target }}) = order.eqv(a, b)
  override def hash(a: {{ r.target }}) = hashing.hash(a)
}
{% endblock %}
