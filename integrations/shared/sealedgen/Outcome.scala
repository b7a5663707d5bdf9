package sealedgen

import java.nio.file.{Files, Path}

import scala.util.Try

/** @param replacements
  *   the generated file for each original that had to change
  * @param failure
  *   why the module must not be compiled
  */
private[sealedgen] final case class Outcome(
    replacements: Map[Path, Path],
    diagnostics: Seq[Diagnostic],
    failure: Option[String]
) {
  def compiled(original: Path): Path = replacements.getOrElse(original, original)
}

/** The line and the column count from 1, and the column counts code points. */
private[sealedgen] final case class Diagnostic(isError: Boolean, file: Path, line: Int, column: Int, message: String) {
  def place(encoding: String): Place = {
    val text = Place.lineOf(file, line, encoding)
    Place(file, line, text, Try(text.offsetByCodePoints(0, column - 1)).getOrElse(0))
  }
}

/** A line of a file, and an index into its text. */
private[sealedgen] final case class Place(file: Path, line: Int, text: String, pointer: Int) {
  def pointerSpace: String = text.take(pointer).map(character => if (character == '\t') '\t' else ' ')
}

private[sealedgen] object Place {
  def lineOf(file: Path, line: Int, encoding: String): String =
    Try(new String(Files.readAllBytes(file), encoding).stripPrefix("\ufeff").split("\r\n|\r|\n")(line - 1))
      .getOrElse("")
}
