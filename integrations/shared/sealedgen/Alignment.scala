package sealedgen

import java.util.regex.Pattern

/** A range of offsets in a text, without its end. */
private[sealedgen] final case class Span(start: Int, end: Int)

/** Which characters of a copy are the user's, and where they stand in the original.
  *
  * Each of the user's lines keeps its number, so lines are compared in pairs. Within a pair, the longest run of equal
  * tokens is the user's, and so on to its left and its right.
  */
private[sealedgen] final class Alignment(originalText: String, copyText: String) {
  import Alignment._

  val original = new Lines(originalText)
  val copy = new Lines(copyText)

  /** For each offset of the copy, that of the original, or -1. */
  private val origins = Array.fill(copyText.length)(-1)
  for (line <- 0 until original.count.min(copy.count)) align(tokens(original, line), candidates(line))

  private val isKept = new java.util.BitSet
  origins.filter(_ >= 0).foreach(isKept.set(_))

  /** Where a span stands that is the user's throughout. */
  def exact(span: Span): Option[Span] =
    if (span.start == span.end)
      origin(span.start).orElse(origin(span.start - 1).map(_ + 1)).map(offset => Span(offset, offset))
    else Some(visible(span)).filter(_.forall(origins(_) >= 0)).flatMap(extent)

  /** Where the user's code stands that a span holds, though it may have gained braces or closing arms. */
  def enclosing(span: Span): Option[Span] = exact(span).orElse {
    val offsets = visible(span)
    val first = offsets.find(offset => !"{(".contains(copyText(offset))).flatMap(origin)
    // On a line of a declaration, generated code may begin with one of the user's words by chance.
    if (first.exists(offset => isWhole(original.lineAt(offset)))) extent(offsets) else None
  }

  /** Where the declaration names the case that a generated definition stands for. */
  def declaration(name: Span): Option[Span] = {
    val written = Pattern.quote(copyText.slice(name.start, name.end))
    val from = original.start(copy.lineAt(name.start))
    val found = s"""\\b(?:type|val)\\s+($written)(?!$WordPart)""".r.findAllMatchIn(originalText.substring(from))
    found.map(it => Span(from + it.start(1), from + it.end(1))).find(span => !isWhole(original.lineAt(span.start)))
  }

  /** The closest place of the user's on the same line. */
  def nearest(offset: Int): Int = {
    val line = copy.lineAt(offset)
    val offsets = (offset until copy.start(line + 1)).iterator ++ (offset to copy.start(line) by -1).iterator
    exact(Span(offset, offset))
      .map(_.start)
      .orElse(offsets.map(origin).collectFirst { case Some(found) => found })
      .getOrElse(original.start(line))
  }

  private def origin(offset: Int) = origins.lift(offset).filter(_ >= 0)

  private def visible(span: Span) =
    (span.start.max(0) until span.end.min(copyText.length)).filterNot(copyText(_).isWhitespace)

  private def extent(offsets: Seq[Int]) = {
    val kept = offsets.flatMap(origin(_).toList)
    kept.headOption.map(Span(_, kept.last + 1))
  }

  private def isWhole(line: Int) = tokens(original, line).forall(token => isKept.get(token.start))

  /** Leaves out generated strings, since one of them quotes the declaration. */
  private def candidates(line: Int): Vector[Token] = {
    val (written, start) = (original.content(line), copy.start(line))
    val isQuoted = new java.util.BitSet
    for (it <- Literal.findAllMatchIn(copy.content(line)) if it.matched.head == '"' && !written.contains(it.matched))
      isQuoted.set(it.start, it.end)
    tokens(copy, line).filterNot(token => isQuoted.get(token.start - start))
  }

  private def align(written: Vector[Token], generated: Vector[Token]): Unit =
    if (written.nonEmpty && generated.nonEmpty) {
      val (from, to, length) = longestRun(written, generated)
      if (length > 0) {
        for (index <- 0 until length; part <- written(from + index).text.indices)
          origins(generated(to + index).start + part) = written(from + index).start + part
        align(written.take(from), generated.take(to))
        align(written.drop(from + length), generated.drop(to + length))
      }
    }
}

private object Alignment {
  private final class Token(val text: String, val start: Int)

  private val WordPart = """[\p{L}\p{N}_$]"""
  private val TokenPattern = s"$WordPart+|\\S".r

  /** A quote as a character, or a string with the last letter of any interpolator. */
  private val Literal = """'\\?"'|\w?"[^"\\]*+(?:\\.[^"\\]*+)*+["]""".r

  private def tokens(lines: Lines, line: Int): Vector[Token] =
    TokenPattern
      .findAllMatchIn(lines.content(line))
      .map(it => new Token(it.matched, lines.start(line) + it.start))
      .toVector

  /** Where it starts in each, and its length. The leftmost wins a tie, since closing arms follow the user's. */
  private def longestRun(left: Vector[Token], right: Vector[Token]): (Int, Int, Int) =
    if (right.map(_.text).startsWith(left.map(_.text))) (0, 0, left.length)
    else {
      var best = (0, 0, 0)
      val lengths = new Array[Int](left.length + 1)
      for (rightIndex <- right.indices; leftIndex <- left.indices.reverse) {
        val length = if (left(leftIndex).text == right(rightIndex).text) lengths(leftIndex) + 1 else 0
        lengths(leftIndex + 1) = length
        if (length > best._3) best = (leftIndex + 1 - length, rightIndex + 1 - length, length)
      }
      best
    }
}
