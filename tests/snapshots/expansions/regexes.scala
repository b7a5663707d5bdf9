sealed opaque type Slug = String:
  case s if s.matches("[a-z]+") || "-\\d".r.matches(s) => type Valid
