package sealedgen

import mill.*
import mill.api.{BuildCtx, TaskCtx}
import mill.scalalib.*

/** Compiles the expansion of each file that uses sealed types in place of that file. */
trait SealedGenModule extends ScalaModule { outer =>

  /** The sealed-gen command: a name to find on PATH, or a path. */
  def sealedGenBinary: T[String] = Task("sealed-gen")

  /** Prints the patch from the sources to the code that sealed-gen generates. */
  def sealedGenDiff(): Command[Unit] = Task.Command {
    tool(sealedGenBinary()).diff(sealedGenJob()).fold(Task.fail(_), print)
  }

  trait SealedGenTests extends ScalaTests, SealedGenModule {
    override def sealedGenBinary: T[String] = outer.sealedGenBinary()
  }

  override protected def sourceFileExtensions: Seq[String] = super.sourceFileExtensions :+ "sealed"

  /** Not cached, so that every compile shows its warnings. The compiler still runs only if a file has changed. */
  override def allSourceFiles: T[Seq[PathRef]] = Task.Uncached(persistent = true) {
    val job = sealedGenJob()
    val outcome = tool(sealedGenBinary()).generate(job, Task.dest.toNIO)
    outcome.diagnostics.foreach(report(_, job.encoding))
    outcome.failure.foreach(Task.fail(_))
    super.allSourceFiles().map { original =>
      outcome.replacements.get(original.path.toNIO).fold(original)(generated => PathRef(os.Path(generated)))
    }
  }

  private def sealedGenJob: Task[Job] = Task.Anon {
    val context = Task.traverse(transitiveModuleCompileModuleDeps)(_.allSources)().flatten.map(_.path.toNIO)
    val sources = Job.roots(allSources().map(_.path.toNIO), super.allSourceFiles().map(_.path.toNIO))
    Job(sources, context.filter(_.toFile.exists), scalaVersion(), allScalacOptions())
  }

  private def tool(binary: String)(using TaskCtx): Tool = {
    val isName = java.io.File(binary).getName == binary
    val path = if isName then binary else os.Path(binary, BuildCtx.workspaceRoot).toString
    val searchPath = Task.env.collectFirst { case (name, value) if name.equalsIgnoreCase("PATH") => value }
    Tool(path, searchPath.getOrElse(""), text => plain(ujson.read(text)))
  }

  private def plain(json: ujson.Value): Any = json match {
    case ujson.Obj(fields) => fields.view.mapValues(plain).toMap
    case ujson.Arr(items)  => items.map(plain)
    case other             => other.value
  }

  /** In the form that Mill gives scalac's messages. */
  private def report(diagnostic: Diagnostic, encoding: String)(using TaskCtx): Unit = {
    val place = diagnostic.place(encoding)
    val file = os.Path(place.file)
    val path = if file.startsWith(BuildCtx.workspaceRoot) then file.relativeTo(BuildCtx.workspaceRoot) else file
    val text = s"$path:${place.line}:${diagnostic.column}\n${place.text}\n${place.pointerSpace}^\n${diagnostic.message}"
    if diagnostic.isError then Task.log.error(text) else Task.log.warn(text)
  }
}
