package sealedgen

import java.nio.file.Path

import sbt.internal.inc.{Analysis, SourceInfos}
import sbt.internal.server.BuildServerReporter
import sbt.internal.util.FeedbackProvidedException
import xsbti.compile.CompileAnalysis
import xsbti.{CompileFailed, FileConverter, Position, Problem, Severity}

/** Passes the tool's diagnostics to sbt's reporter.
  *
  * An editor keeps a diagnostic until a closing report replaces those of its file, and sbt remembers which files need
  * such a report. So each diagnostic goes into a closing report too, or it would never be cleared.
  */
private[sealedgen] final class Reporting(
    outcome: Outcome,
    encoding: String,
    reporter: BuildServerReporter,
    converter: FileConverter
) {

  /** By the file that is compiled, as scalac's are. The position mapper leads back to the original. */
  private lazy val problems: Seq[(Path, Problem)] = outcome.diagnostics.map { diagnostic =>
    val file = outcome.compiled(diagnostic.file)
    file -> new Problem {
      override def category: String = "sealed-gen"
      override def severity: Severity = diagnostic.choose(Severity.Error, Severity.Warn, Severity.Info)
      override def message: String = diagnostic.message
      override val position: Position = new Positions.At(diagnostic.place(encoding).copy(file = file), None)
    }
  }

  def beforeCompiling(originals: Seq[Path]): Unit = {
    def close() = reporter.sendFailureReport(originals.map(converter.toVirtualFile).toArray)
    // Clears what an earlier failure left on originals, which scalac's own reports do not mention.
    close()
    problems.foreach { case (_, problem) => reporter.log(problem) }
    outcome.failure.foreach { failure =>
      close()
      throw new CompileFailed with FeedbackProvidedException {
        override def arguments: Array[String] = Array.empty
        override def problems: Array[Problem] = Reporting.this.problems.map(_._2).toArray
        override def toString: String = failure
      }
    }
  }

  /** sbt has just closed with scalac's problems alone, which wipes ours from any file that it mentions. */
  def afterCompiling(compiled: CompileAnalysis): Unit = compiled match {
    case analysis: Analysis if problems.nonEmpty =>
      val infos = problems.groupBy(_._1).foldLeft(analysis.infos) { case (infos, (file, ours)) =>
        val source = converter.toVirtualFile(file)
        val reported = infos.get(source).getReportedProblems.toList ++ ours.map(_._2)
        infos.add(source, SourceInfos.makeInfo(reported, Nil, Nil))
      }
      reporter.sendSuccessReport(analysis.copy(infos = infos))
    case _ => ()
  }
}
