package sealedgen

import java.nio.file.{Path, Paths}

import mill.*
import mill.api.BuildCtx
import mill.scalalib.*

/** Compiles the expansion of each file that uses sealed types in place of that file. */
trait SealedGenModule extends ScalaModule { outer =>

  /** The sealed-gen command: a path, or a name to find on PATH. By default the published one comes before PATH. */
  def sealedGenBinary: T[String] = Task(Executable.Name)

  /** Prints the patch from the sources to the code that sealed-gen generates. */
  def sealedGenDiff(): Command[Unit] = Task.Command {
    sealedGenTool().diff(sealedGenJob()).fold(Task.fail(_), print)
  }

  trait SealedGenTests extends ScalaTests, SealedGenModule {
    override def sealedGenBinary: T[String] = outer.sealedGenBinary()
  }

  override protected def sourceFileExtensions: Seq[String] = super.sourceFileExtensions :+ "sealed"

  override def allSourceFiles: T[Seq[PathRef]] = Task {
    val copies = sealedGenOutcome().toMap
    sealedGenOriginals().map(original => copies.getOrElse(original.path, original))
  }

  override def allScalacOptions: T[Seq[String]] = Task(SourceFilters.redirect(super.allScalacOptions()))

  override def semanticDbData: T[PathRef] = Task {
    os.copy(super.semanticDbData().path, Task.dest, mergeFolders = true)
    SemanticDb.relocate(sealedGenCopies(), Task.dest.toNIO, BuildCtx.workspaceRoot.toNIO)
    PathRef(Task.dest)
  }

  override def docSources: T[Seq[PathRef]] = Task {
    val (classes, copies) = (compile().classes, sealedGenCopies())
    super.docSources().map { folder =>
      if folder.path != classes.path || copies.isEmpty then folder
      else
        Scaladoc.prepare(classes.path.toNIO, copies, Task.dest.toNIO)
        PathRef(Task.dest)
    }
  }

  /** Coverage data is mended before any run. Overriding `compile` would move the classes that editors look for. */
  override def localRunClasspath: T[Seq[PathRef]] = Task {
    Coverage.relocate(sealedGenCopies(), sealedGenJob(), Paths.get("").toAbsolutePath)
    super.localRunClasspath()
  }

  /** Runs sealed-gen, and gives each rewritten file with its copy.
    *
    * Not cached, so that every compile shows its warnings. The compiler still runs only if a file has changed.
    */
  def sealedGenOutcome: T[Seq[(os.Path, PathRef)]] = Task.Uncached(persistent = true) {
    val job = sealedGenJob()
    val folders = Folders(BuildCtx.workspaceRoot.toNIO, Task.dest.toNIO, compileGeneratedSources().toNIO)
    val outcome = sealedGenTool().generate(job, folders, nameOriginal)
    Reporting.show(outcome, job.encoding, Task.reporter.apply(hashCode))
    outcome.failure.foreach(Task.fail(_))
    BuildCtx.withFilesystemCheckerDisabled {
      outcome.copies.map(copy => os.Path(copy.original) -> PathRef(os.Path(copy.path)))
    }
  }

  private def sealedGenOriginals: Task[Seq[PathRef]] = Task.Anon {
    super.allSourceFiles().filterNot(file => Folders.isGenerated(file.path.toNIO))
  }

  private def sealedGenCopies: Task[Seq[Copy]] = Task.Anon {
    sealedGenOutcome().map((original, copy) => Copy(original.toNIO, copy.path.toNIO, sealedGenJob().encoding))
  }

  private def sealedGenJob: Task[Job] = Task.Anon {
    Job(
      name = moduleSegments.render,
      sources = Job.paths(allSources().map(_.path.toNIO), sealedGenOriginals().map(_.path.toNIO)),
      context = Task.traverse(transitiveModuleCompileModuleDeps)(_.allSources)().flatten.map(_.path.toNIO),
      classpath = compileClasspath().map(_.path.toNIO),
      scalaVersion = scalaVersion(),
      scalacOptions = SourceFilters.undoRedirect(allScalacOptions())
    )
  }

  private def sealedGenTool: Task[Tool] = Task.Anon {
    val resolver = defaultResolver()
    def resolve(classifier: String) = {
      val artifact = mvn"${Release.Group}:${Executable.Name}:${Release.Version};classifier=$classifier;type=exe"
      val files = resolver.classpath(Seq(artifact), artifactTypes = Some(Set(coursier.Type("exe"))))
      files.headOption.getOrElse(sys.error("No repository has it for this system.")).path.toIO
    }
    val binary = Executable(sealedGenBinary(), BuildCtx.workspaceRoot.toIO, Task.env, resolve)
    Tool(binary, text => Json(plain(ujson.read(text))))
  }

  /** Mill gives scalac's messages about a file with this comment to the file that it names. */
  private def nameOriginal(original: Path): String =
    if original.toString.exists(_.isControl) then "" else s"//SOURCECODE_ORIGINAL_FILE_PATH=$original\n"

  private def plain(json: ujson.Value): Any = json match {
    case ujson.Obj(fields) => fields.view.mapValues(plain).toMap
    case ujson.Arr(items)  => items.map(plain)
    case other             => other.value
  }
}
