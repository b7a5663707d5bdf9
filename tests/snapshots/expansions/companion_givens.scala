sealed type Name = String { case _ => type Given }

object Name:
  given byLength: Ordering[Name] = Ordering.by(_.length)
  extension (name: Name) def initial: String = name.take(1)
