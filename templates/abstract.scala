{{ modifiers }}type {{ name }}{{ params.declared }}{{ bounds }}

// The companion of a sealed type that implements this one supplies these members.
{{ access }}def {{ name }}: {{ members }}
{{ access }}trait {{ members }} {
  extension {{ params.invariant }}(t: {{ name }}{{ params.applied }}) {
    {{ without_warnings }}def ordinal: {{ lib.int }}
    {{ without_warnings }}def caseName: {{ lib.string }}
  }
}
// A DummyImplicit ranks these givens below those of an implementer.
{{ access }}{{ syntax_given }} = this.{{ name }}
{{ access }}{{ can_equal_given }} = {{ lib.can_equal }}.derived
{%- for test in tests %}
{{ access }}{{ test.given }} = {
  val companion = this.{{ name }}
  new {{ lib.type_test }}[{{ test.source }}, {{ test.target }}] {
    def unapply(t: {{ test.source }}): {{ lib.option }}[t.type & {{ test.target }}] =
      {{ lib.option }}.when(companion.caseName(t) == "{{ test.label }}")(t.asInstanceOf[t.type & {{ test.target }}])
  }
}
{%- endfor %}
{%- for line in description %}
{{ line }}
{%- endfor %}
