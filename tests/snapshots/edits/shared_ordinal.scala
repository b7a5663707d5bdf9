sealed type Token = String:
  case s if s.startsWith("-")   => type Flag
  case s if s.matches("[0-9]+") => type Number
  case _                        => type Word

def size(token: Option[Token]): Int = token match
  case Some(n: Number) if n.length > 3 => 1
  case Some(Word(word))                => word.length
  case Some(_: Flag | _: Number)       => 2
  case None                            => 0
