package declared

sealed opaque type Bit = Int {
  case 0 => val Off
  case 1 => val On
}

sealed opaque type Size = Int {
  case n if n >= 0 && n < 10 => type Small
  case n if n >= 10          => type Large
}

sealed type Num = Int {
  case 0          => val Zero
  case n if n > 0 => type Pos
  case _          => type Neg
}

enum Day { case Mon, Sun }

sealed type Kind = Day {
  case Day.Sun => type Rest
  case _       => type Work
}
