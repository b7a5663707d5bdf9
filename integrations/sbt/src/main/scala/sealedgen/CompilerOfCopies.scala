package sealedgen

import java.nio.file.Paths
import java.util.Optional

import xsbti.compile.{ClasspathOptions, CompileProgress, DependencyChanges, Output, ScalaCompiler, ScalaInstance}
import xsbti.{AnalysisCallback, FileConverter, Logger, Reporter, VirtualFile}

/** Runs scalac, and makes what it leaves for other tools describe the originals, even after a failure. */
private[sealedgen] final class CompilerOfCopies(scalac: ScalaCompiler, job: Job, outcome: Outcome, warn: String => Unit)
    extends ScalaCompiler {
  override def scalaInstance: ScalaInstance = scalac.scalaInstance
  override def classpathOptions: ClasspathOptions = scalac.classpathOptions

  override def compile(
      sources: Array[VirtualFile],
      classpath: Array[VirtualFile],
      converter: FileConverter,
      changes: DependencyChanges,
      options: Array[String],
      output: Output,
      callback: AnalysisCallback,
      reporter: Reporter,
      progress: Optional[CompileProgress],
      log: Logger
  ): Unit = {
    val redirected = SourceFilters.redirect(options.toSeq).toArray
    try scalac.compile(sources, classpath, converter, changes, redirected, output, callback, reporter, progress, log)
    finally {
      // First, since the data describes each copy as it was before any patch.
      outcome.drafts.flatMap(_.write()).foreach(warn)
      val here = Paths.get("").toAbsolutePath
      val targetRoot = job.option("semanticdb-target").fold(output.getSingleOutputAsPath.get)(here.resolve)
      SemanticDb.relocate(outcome.copies, targetRoot, job.sourceRoot(here))
      Coverage.relocate(outcome.copies, job, here)
    }
  }
}
