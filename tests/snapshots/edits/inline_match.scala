import declared.*

inline def width[T]: Int = inline compiletime.erasedValue[T & Matchable] match
  case _: Small => 1
  case _        => 2
