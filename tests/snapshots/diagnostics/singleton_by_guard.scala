val Most = 9
val least = 1

sealed opaque type Level = Int:
  case n if n == Most  => val Top
  case n if least == n => val Bottom
