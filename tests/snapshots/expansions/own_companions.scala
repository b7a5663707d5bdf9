sealed opaque type Age = Int { case n if n >= 18 => type Adult }

object Age:
  def apply(text: String): Age = Age(text.toInt)

object Adult:
  def either(n: Int): Either[String, Adult] = from(n).toRight("come back later")
