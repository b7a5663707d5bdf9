package sealedgen

/** A `Map`, a `Seq`, a `String` or a `Double`, from the JSON library that the build tool already has. */
private[sealedgen] final class Json(val value: Any) {
  private def fields = value.asInstanceOf[collection.Map[String, Any]]
  def apply(name: String): Json = new Json(fields(name))
  def list(name: String): List[Json] =
    fields.getOrElse(name, Nil).asInstanceOf[collection.Seq[Any]].toList.map(new Json(_))
  def updated(changes: (String, Any)*): Json = new Json(fields.toMap ++ changes)
  def text: String = value.asInstanceOf[String]
  def number: Int = value.asInstanceOf[Double].toInt
}

private[sealedgen] object Json {
  def quote(value: Any): String = {
    def escape(character: Char) =
      if (character == '"' || character == '\\') "\\" + character
      else if (character < ' ') "\\" + f"u${character.toInt}%04x"
      else character.toString
    value.toString.map(escape).mkString("\"", "", "\"")
  }
}
