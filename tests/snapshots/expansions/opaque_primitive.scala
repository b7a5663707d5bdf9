package net

sealed opaque type Port <: Int = Int:
  case 0                        => val AnyPort
  case n if n > 0 && n <= 65535 => type Bound
