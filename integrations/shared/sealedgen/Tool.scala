package sealedgen

import java.nio.charset.StandardCharsets.UTF_8
import java.nio.file.{Files, Path, Paths}

import scala.util.Try

/** The sealed-gen command as a build drives it. This folder compiles as Scala 2.12 for sbt, and as Scala 3 for Mill. */
private[sealedgen] final class Tool(binary: Executable, parse: String => Json) {
  import Tool._

  /** Brings the copies and the module's description up to date.
    *
    * @param trailer
    *   last lines for a copy, given its original
    */
  def generate(job: Job, folders: Folders, trailer: Path => String): Outcome = {
    if (job.isSupported) Disk.write(folders.description, job.description)
    val outcome = if (job.isIdle) Outcome() else expand(job, folders, trailer)
    if (outcome.failure.nonEmpty) outcome
    else outcome.copy(notes = outcome.notes ++ Draft.writeAll(outcome.drafts, folders))
  }

  /** The patch from the sources to the generated code, or why there is none. */
  def diff(job: Job): Either[String, String] =
    if (job.isIdle) Right("")
    else {
      // Under -Werror a warning would withhold the patch.
      val lenient = job.copy(scalacOptions = job.scalacOptions.filterNot(_.matches("--?(Werror|Xfatal-warnings).*")))
      run(lenient.arguments :+ "--diff").flatMap(ran => Either.cond(ran.status == 0, ran.output, ran.errors))
    }

  private def expand(job: Job, folders: Folders, trailer: Path => String): Outcome = {
    val flags = Seq("--rewritten-only", "--force", "--layout=lines", "--message-format=json", "--quiet")
    run(job.arguments ++ flags :+ s"--out=${folders.output}") match {
      case Left(failure) => Outcome(failure = Some(failure))
      case Right(ran) =>
        val diagnostics = ran.output.split('\n').toList.filter(_.nonEmpty).map(diagnostic)
        if (ran.status != 0) Outcome(diagnostics = diagnostics, failure = Some(failure(ran, diagnostics)))
        else {
          val drafts = expansions(job, folders.output).map { case (original, expansion) =>
            Draft(original, expansion, job, folders, trailer)
          }
          Outcome(drafts, diagnostics, notes = List(ran.errors.trim).filter(_.nonEmpty))
        }
    }
  }

  private def failure(ran: Ran, diagnostics: Seq[Diagnostic]): String =
    if (diagnostics.exists(_.severity == "error")) "sealed-gen found errors"
    else if (ran.status == 1) "sealed-gen found warnings, and the compiler's options make warnings fatal"
    else s"sealed-gen stopped with status ${ran.status}\n${ran.errors.trim}"

  private def diagnostic(line: String): Diagnostic = {
    val fields = parse(line)
    val missing = fields.list("missing").map(_.text)
    val gap = if (missing.isEmpty) "" else missing.mkString("\nmissing: ", ", ", "")
    Diagnostic(
      severity = fields("severity").text,
      file = Paths.get(fields("file").text),
      line = fields("line").number,
      column = fields("column").number,
      message = s"[${fields("code").text}] ${fields("message").text}$gap"
    )
  }

  private def expansions(job: Job, out: Path): List[(Path, Path)] =
    parse(Disk.read(out.resolve(Folders.ManifestName))).list("files").map { entry =>
      val root = job.roots(entry("replaces")("root").number)
      val original = if (Files.isDirectory(root)) root.resolve(entry("replaces")("path").text) else root
      original -> out.resolve(entry("path").text)
    }

  private def run(arguments: Seq[String]): Either[String, Ran] =
    for {
      program <- binary.locate.map(_.toString)
      version <- execute(program, "--version").map(_.output.trim)
      _ <- Either.cond(isRecent(version), (), s"$program says `$version`, which is too old. ${Executable.HowToInstall}")
      // A class path soon outgrows a command line, which on Windows holds 32,767 characters.
      ran <- withTemporaryFile { file =>
        execute(program, s"@${Files.write(file, arguments.mkString("", "\n", "\n").getBytes(UTF_8))}")
      }
    } yield ran
}

private object Tool {
  private val Version = """sealed-gen (\d{1,9})\.(\d{1,9})\..*""".r

  private def isRecent(version: String): Boolean = {
    def series(text: String) = Some(text).collect { case Version(major, minor) => (major.toInt, minor.toInt) }
    Ordering[Option[(Int, Int)]].gteq(series(version), series(s"sealed-gen ${Release.Version}"))
  }

  private final class Ran(val status: Int, val output: String, val errors: String)

  // With two pipes, the process could wait for ever on the one that is not being read.
  private def execute(program: String, argument: String): Either[String, Ran] = withTemporaryFile { errors =>
    val builder = new ProcessBuilder(program, argument).redirectError(errors.toFile)
    builder.environment().put("NO_COLOR", "1")
    Try(builder.start()).toEither.left.map(error => s"${error.getMessage}. ${Executable.HowToInstall}").map { process =>
      try {
        val output = new String(process.getInputStream.readAllBytes(), UTF_8)
        new Ran(process.waitFor(), output, Disk.read(errors))
      } finally process.destroy()
    }
  }

  private def withTemporaryFile[A](use: Path => A): A = {
    val file = Files.createTempFile("sealed-gen", ".txt")
    try use(file)
    finally Files.delete(file)
  }
}
