package sealedgen

import java.io.File
import java.nio.file.Path
import java.util.Optional

import sbt.util.InterfaceUtil.{jo2o, o2jo}
import xsbti.Position

private[sealedgen] object Positions {

  def toOriginal(copyAt: Path => Option[Copy])(position: Position): Option[Position] =
    for {
      file <- jo2o(position.sourceFile)
      copy <- copyAt(file.toPath.toAbsolutePath.normalize)
      line <- jo2o(position.line)
    } yield jo2o(position.offset) match {
      // One of the tool's own, which has the original's line already.
      case None => new At(Place(copy.original, line, position.lineContent, position.pointer.orElse(0)), None)
      case Some(offset) =>
        val lines = copy.alignment.original
        val point = copy.alignment.nearest(offset)
        val span = for {
          start <- jo2o(position.startOffset)
          end <- jo2o(position.endOffset)
          found <- copy.alignment.enclosing(Span(start, end))
        } yield (lines, found)
        val index = lines.lineAt(point)
        new At(Place(copy.original, index + 1, lines.content(index), lines.columnAt(point)), span)
    }

  final class At(place: Place, span: Option[(Lines, Span)]) extends Position {
    private def spanned(part: (Lines, Span) => Int) = o2jo(span.map(part.tupled).map(Int.box))

    override def sourceFile: Optional[File] = Optional.of(place.file.toFile)
    override def sourcePath: Optional[String] = Optional.of(place.file.toString)
    override def line: Optional[Integer] = Optional.of(place.line)
    override def lineContent: String = place.text
    override def offset: Optional[Integer] = Optional.empty[Integer]
    override def pointer: Optional[Integer] = Optional.of(place.pointer)
    override def pointerSpace: Optional[String] = Optional.of(place.pointerSpace)
    override def startLine: Optional[Integer] = spanned((lines, span) => lines.lineAt(span.start) + 1)
    override def startColumn: Optional[Integer] = spanned((lines, span) => lines.columnAt(span.start))
    override def endLine: Optional[Integer] = spanned((lines, span) => lines.lineAt(span.end) + 1)
    override def endColumn: Optional[Integer] = spanned((lines, span) => lines.columnAt(span.end))
  }
}
