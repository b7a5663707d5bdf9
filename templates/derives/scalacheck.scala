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

  private val walks = _root_.scala.collection.mutable.Map.empty[{{ lib.any }}, Gen[{{ text }}]]

  // The strings of an automaton. The state "end 97-122>3" may end a string, or go on to state 3 with one of a to z.
  def texts(least: {{ int }}, most: {{ int }}, states: {{ text }}*): Gen[{{ text }}] =
    walks.synchronized(walks.getOrElseUpdate((least, most, states), walk(least, most, states.toVector)))

  private def walk(least: {{ int }}, most: {{ int }}, states: _root_.scala.Vector[{{ text }}]): Gen[{{ text }}] = {
    val number = "[0-9]+".r
    val edges = states.map(number.findAllIn(_).map(_.toInt).toVector.grouped(3).toVector)
    // `canEnd(n)(state)`: exactly n more characters can end a string.
    val canEnd = _root_.scala.Vector.iterate(states.map(_.startsWith("end")), most + 1)(next => edges.map(_.exists(edge => next(edge(2)))))
    val lengths = (least to most).filter(canEnd(_)(0))
    def step(state: {{ int }}, left: {{ int }}): Gen[({{ int }}, {{ int }})] = Gen.frequency(
      edges(state).filter(edge => canEnd(left - 1)(edge(2))).map { edge =>
        val weight = if edge(0) >= ' ' && edge(1) <= '~' then 10 + 3 * (edge(1) - edge(0)) else 1
        (weight, Gen.choose(edge(0), edge(1)).map((_, edge(2))))
      }*
    )
    def ofLength(length: {{ int }}): Gen[{{ text }}] = Gen.tailRecM(("", 0)) { (start, state) =>
      if start.length == length then Gen.const({{ lib.right }}(start))
      else step(state, length - start.length).map(next => {{ lib.left }}((start + next._1.toChar, next._2)))
    }
    if lengths.isEmpty then Gen.fail else Gen.chooseNum(0, lengths.length - 1).flatMap(index => ofLength(lengths(index)))
  }
{%- endif %}
}
