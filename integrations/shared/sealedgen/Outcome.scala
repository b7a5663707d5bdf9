package sealedgen

import java.nio.file.Path

import scala.util.Try

/** @param drafts
  *   one for each file that had to change
  * @param notes
  *   warnings that have no place
  * @param failure
  *   why the module must not be compiled
  */
private[sealedgen] final case class Outcome(
    drafts: Seq[Draft] = Nil,
    diagnostics: Seq[Diagnostic] = Nil,
    notes: Seq[String] = Nil,
    failure: Option[String] = None
) {
  val copies: Seq[Copy] = drafts.map(_.copy)
  private val replacements = copies.map(copy => copy.original -> copy.path).toMap

  def compiled(original: Path): Path = replacements.getOrElse(original, original)
}

/** The line and the column count from 1, and the column counts code points. */
private[sealedgen] final case class Diagnostic(severity: String, file: Path, line: Int, column: Int, message: String) {

  /** One of a build's own three ways to report. `-Wconf` can make a warning an error, or mere information. */
  def choose[A](error: A, warning: A, information: A): A = severity match {
    case "error"   => error
    case "warning" => warning
    case _         => information
  }

  def place(encoding: String): Place = {
    val text = Try(Disk.read(file, encoding).stripPrefix("\ufeff").split("\r\n|\r|\n")(line - 1)).getOrElse("")
    Place(file, line, text, Try(text.offsetByCodePoints(0, column - 1)).getOrElse(0))
  }
}

/** A line of a file, and an index into its text. */
private[sealedgen] final case class Place(file: Path, line: Int, text: String, pointer: Int) {
  def pointerSpace: String = text.take(pointer).map(character => if (character == '\t') '\t' else ' ')
}
