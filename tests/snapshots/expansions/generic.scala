sealed type Items[+A] = List[A] {
  case Nil => val NoItems
  case _   => type Several[+A]
}
