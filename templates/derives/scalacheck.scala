{%- let int = lib.int.as_str() -%}
{%- let text = lib.string.as_str() %}
def {{ signature }} = {
  val drawn = _root_.org.scalacheck.Gen.choose(first, last).flatMap({{ object }}.{{ chunks[0].name }}{{ arguments }}(_))
  val checked = drawn.map(value => {{ wrap }}(value.asInstanceOf[{{ underlying }}]).toOption)
  _root_.org.scalacheck.Arbitrary(checked.retryUntil(_.isDefined).map(_.get))
}

object {{ object }} {
  type Gen[+A] = _root_.org.scalacheck.Gen[A]
  val Gen = _root_.org.scalacheck.Gen
  val Arbitrary = _root_.org.scalacheck.Arbitrary
{%- for chunk in chunks %}

  def {{ chunk.name }}{{ params }}(ordinal: {{ int }}){{ using }}: Gen[{{ lib.any }}] = ordinal match {
{%- for (ordinal, generators) in chunk.cases %}
    case {{ ordinal }} => anyOf({{ generators|join(", ") }})
{%- endfor %}
    case _ => {{ chunk.otherwise }}
  }
{%- endfor %}

  def anyOf[A](parts: Gen[A]*): Gen[A] = Gen.choose(0, parts.length - 1).flatMap(parts)
{%- if has_strings %}

  // One alphabet for a whole string gives a guard such as `forall(_.isDigit)` a chance.
  def strings(least: {{ int }}, most: {{ int }}): Gen[{{ text }}] = {
    val plain = _root_.scala.List(Gen.numChar, Gen.alphaLowerChar, Gen.alphaUpperChar, Gen.hexChar, Gen.alphaNumChar)
    val alphabets = Gen.oneOf(Gen.const(' ') :: Gen.asciiPrintableChar :: Arbitrary.arbChar.arbitrary :: plain)
    Gen.zip(Gen.chooseNum(least, most), alphabets).flatMap(both => Gen.stringOfN(both._1, both._2))
  }
{%- endif %}
{%- if has_collections %}

  def collections[C](least: {{ int }}, most: {{ int }})(using shape: _root_.scala.collection.generic.IsIterable[C])(
    using element: _root_.org.scalacheck.Arbitrary[shape.A], factory: _root_.scala.collection.Factory[shape.A, C]
  ): Gen[C] = Gen.chooseNum(least, most).flatMap(Gen.listOfN(_, element.arbitrary)).map(factory.fromSpecific)
{%- endif %}
{%- if has_texts %}

  def inRanges(ends: {{ text }}): Gen[{{ text }}] =
    anyOf(ends.grouped(2).toList.map(range => Gen.chooseNum(range.head, range.last).map(_.toString))*)
  def repeated(least: {{ int }}, most: {{ int }}, part: Gen[{{ text }}]): Gen[{{ text }}] =
    Gen.chooseNum(least, most).flatMap(Gen.listOfN(_, part)).map(_.mkString)
  def joined(parts: Gen[{{ text }}]*): Gen[{{ text }}] =
    parts.foldLeft(Gen.const(""))((start, part) => start.flatMap(text => part.map(text + _)))
{%- endif %}
}
