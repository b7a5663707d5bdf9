sealed opaque type Mail = String {
  case ""                   => val Nobody
  case s if s.contains("@") => type Address
}
