sealed opaque type Password = String:
  case null              => invalid("a password is needed")
  case s if s.length < 8 => invalid(s"a password needs ${8 - s.length} more characters")
  case _                 => type Usable
