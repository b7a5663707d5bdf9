package sealedgen

import java.io.File
import java.nio.file.{Files, Paths}

import mill.api.daemon.internal.*
import mill.api.{BuildCtx, Task, TaskCtx}

/** Passes the tool's diagnostics to the build's log, and to an editor if one asked for the compile. */
private[sealedgen] object Reporting {

  def show(outcome: Outcome, encoding: String, editor: Option[CompileProblemReporter])(using TaskCtx): Unit = {
    outcome.notes.foreach(Task.log.warn)
    for diagnostic <- outcome.diagnostics do {
      val place = diagnostic.place(encoding)
      log(diagnostic, place)
      for reporter <- editor do
        diagnostic.choose(reporter.logError, reporter.logWarning, reporter.logInfo)(Placed(diagnostic, place))
    }
    editor.foreach(clearMended(outcome, _))
  }

  /** In the form that Mill gives scalac's messages. */
  private def log(diagnostic: Diagnostic, place: Place)(using TaskCtx): Unit = {
    val file = os.Path(place.file)
    val path = if file.startsWith(BuildCtx.workspaceRoot) then file.relativeTo(BuildCtx.workspaceRoot) else file
    val text = s"$path:${place.line}:${diagnostic.column}\n${place.text}\n${place.pointerSpace}^\n${diagnostic.message}"
    diagnostic.choose(Task.log.error, Task.log.warn, Task.log.info)(text)
  }

  /** An editor keeps a file's diagnostics until it hears of that file again, and scalac may not run at all. */
  private def clearMended(outcome: Outcome, editor: CompileProblemReporter)(using TaskCtx): Unit = {
    val record = (Task.dest / "files-with-diagnostics").toNIO
    val marked = outcome.diagnostics.map(_.file.toString).distinct
    val before = if Files.exists(record) then Disk.read(record).linesIterator.toSeq else Nil
    before.diff(marked).foreach(file => editor.fileVisited(Paths.get(file)))
    Disk.write(record, marked.mkString("\n"))
  }

  private final class Placed(diagnostic: Diagnostic, place: Place) extends Problem, ProblemPosition {
    def category: String = "sealed-gen"
    def severity: Severity = diagnostic.choose(Error, Warn, Info)
    def message: String = diagnostic.message
    def position: ProblemPosition = this
    def diagnosticCode: Option[DiagnosticCode] = None
    def sourcePath: Option[String] = Some(place.file.toString)
    def sourceFile: Option[File] = Some(place.file.toFile)
    def line: Option[Int] = Some(place.line)
    def lineContent: String = place.text
    def pointer: Option[Int] = Some(place.pointer)
    def pointerSpace: Option[String] = Some(place.pointerSpace)
    def offset: Option[Int] = None
    def startOffset: Option[Int] = None
    def endOffset: Option[Int] = None
    def startLine: Option[Int] = line
    def startColumn: Option[Int] = pointer
    def endLine: Option[Int] = line
    def endColumn: Option[Int] = pointer
  }
}
