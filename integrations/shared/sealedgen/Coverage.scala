package sealedgen

import java.nio.file.{Files, Path}

/** Makes the statements that scalac lists under `-coverage-out` name the user's files, and count the user's code. */
private[sealedgen] object Coverage {
  private val Header = "# Coverage data, format version: 3.0"
  private val Separator = "\f"

  // The lines of a statement.
  private val (pathField, startField, endField, lineField, ignoredField, textField) = (1, 7, 8, 9, 14, 15)

  def relocate(copies: Seq[Copy], job: Job, workingDirectory: Path): Unit =
    for {
      folder <- job.option("coverage-out")
      file = workingDirectory.resolve(folder).resolve("scoverage.coverage")
      if Files.exists(file)
      text = Disk.read(file)
      if text.startsWith(Header)
    } Disk.write(file, translate(text, copies, job.sourceRoot(workingDirectory)))

  private def translate(text: String, copies: Seq[Copy], sourceRoot: Path): String = {
    def name(file: Path) = escape(sourceRoot.relativize(file).toString)
    val (header, body) = text.split("\r?\n").toVector.span(_.startsWith("#"))
    val statements =
      body.mkString("\n").split(s"\n$Separator\n?").toVector.filter(_.nonEmpty).map(_.split("\n", -1).toVector)
    val compiled = statements.map(_(pathField)).toSet
    val fresh = copies.map(copy => name(copy.path) -> copy).filter(entry => compiled(entry._1)).toMap
    // A compiler that keeps the statements of earlier runs does not know that the copy's replace these.
    val outdated = fresh.values.map(copy => name(copy.original)).toSet
    val translated = statements.filterNot(statement => outdated(statement(pathField))).map { statement =>
      fresh.get(statement(pathField)).fold(statement) { copy =>
        move(statement.updated(pathField, name(copy.original)), copy.alignment)
      }
    }
    (header ++ translated.flatMap(_ :+ Separator)).mkString("", "\n", "\n")
  }

  /** A generated statement stays, as an ignored one, since the classes still report its number. */
  private def move(statement: Vector[String], alignment: Alignment): Vector[String] = {
    val found = alignment.enclosing(Span(statement(startField).toInt, statement(endField).toInt))
    val span = found.getOrElse(Span(0, 0))
    val moved = statement
      .updated(startField, span.start.toString)
      .updated(endField, span.end.toString)
      .updated(textField, escape(alignment.original.text.slice(span.start, span.end)))
    if (found.nonEmpty) moved else moved.updated(ignoredField, "true").updated(lineField, "1")
  }

  private def escape(text: String) =
    text.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r").replace("\f", "\\f")
}
