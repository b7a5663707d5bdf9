package sealedgen

import sjsonnew.shaded.scalajson.ast.unsafe.{JArray, JField, JNumber, JObject, JString, JValue}
import sjsonnew.support.scalajson.unsafe.{Parser, PrettyPrinter}

/** Between text and maps, lists, strings and numbers, with the JSON library that sbt has. */
private[sealedgen] object JsonTree {
  def parse(text: String): Json = new Json(plain(Parser.parseUnsafe(text)))

  def print(value: Any): String = PrettyPrinter(tree(value))

  private def plain(json: JValue): Any = json match {
    case JObject(fields) => fields.map(field => field.field -> plain(field.value)).toMap
    case JArray(items)   => items.toList.map(plain)
    case JString(text)   => text
    case JNumber(digits) => digits.toDouble
    case other           => other
  }

  private def tree(value: Any): JValue = value match {
    case json: Json        => tree(json.value)
    case fields: Map[_, _] => JObject(fields.map { case (name, it) => JField(name.toString, tree(it)) }.toArray)
    case items: Seq[_]     => JArray(items.map(tree).toArray)
    case number: Double    => JNumber(BigDecimal(number).underlying.stripTrailingZeros.toPlainString)
    case unchanged: JValue => unchanged
    case other             => JString(other.toString)
  }
}
