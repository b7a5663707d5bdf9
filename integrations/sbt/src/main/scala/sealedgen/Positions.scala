package sealedgen

import java.io.File
import java.util.Optional

import sbt.util.InterfaceUtil.jo2o
import xsbti.Position

private[sealedgen] object Positions {

  /** Generated code keeps the user's line numbers, so only the file and the column change. */
  def toOriginal(outcome: Outcome, encoding: String): Position => Option[Position] = {
    val originals = outcome.replacements.map(_.swap)
    position =>
      for {
        file <- jo2o(position.sourceFile)
        original <- originals.get(file.toPath.toAbsolutePath.normalize)
        line <- jo2o(position.line)
      } yield {
        val text = Place.lineOf(original, line, encoding)
        val generated = position.lineContent.stripLineEnd
        val pointer = position.pointer.orElse(0).intValue
        if (text == generated) new At(Place(original, line, text, pointer), Some(position))
        else new At(Place(original, line, text, locate(generated.drop(pointer), text)), None)
      }
  }

  /** Where `text` has the longest start of `code`, which the tool moved or copied from it. */
  private def locate(code: String, text: String): Int =
    (code.length.min(text.length) to 1 by -1).iterator.map(n => text.indexOf(code.take(n))).find(_ >= 0).getOrElse(0)

  /** It has no offset, since offsets differ between the two files. `range` gives the start and the end. */
  final class At(place: Place, range: Option[Position]) extends Position {
    private def ranged(part: Position => Optional[Integer]) = range.fold(Optional.empty[Integer])(part)

    override def sourceFile: Optional[File] = Optional.of(place.file.toFile)
    override def sourcePath: Optional[String] = Optional.of(place.file.toString)
    override def line: Optional[Integer] = Optional.of(place.line)
    override def lineContent: String = place.text
    override def offset: Optional[Integer] = Optional.empty[Integer]
    override def pointer: Optional[Integer] = Optional.of(place.pointer)
    override def pointerSpace: Optional[String] = Optional.of(place.pointerSpace)
    override def startLine: Optional[Integer] = ranged(_.startLine)
    override def startColumn: Optional[Integer] = ranged(_.startColumn)
    override def endLine: Optional[Integer] = ranged(_.endLine)
    override def endColumn: Optional[Integer] = ranged(_.endColumn)
  }
}
