import declared.*

def hours(kind: Kind, busy: Boolean): Int = (kind.cases, busy) match
  case (_: Rest, true) | (_, false) => 0
  case (_: Work, _)                 => 8
