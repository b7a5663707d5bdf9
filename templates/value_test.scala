// A TypeTest for the singleton type of each `val` case, which compares by value.
{{ tests.value_given }} = {
  val ordinal = {{ tests.value_ordinal }}
  new {{ tests.value_class }}("", ordinal, ordinal).asInstanceOf[{{ tests.value_type }}]
}
