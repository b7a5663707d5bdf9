package sealedgen

import java.io.File
import java.nio.charset.StandardCharsets.UTF_8
import java.nio.file.{Files, Path, Paths}

import scala.util.Try

/** The sealed-gen command as a build drives it. This folder compiles as Scala 2.12 for sbt, and as Scala 3 for Mill.
  *
  * @param parseJson
  *   gives a `Map`, a `Seq`, a `String` or a `Double`, with the JSON library that the build tool already has
  */
private[sealedgen] final class Tool(binary: String, searchPath: String, parseJson: String => Any) {
  import Tool._

  /** Brings `out` up to date with the files that had to change. */
  def generate(job: Job, out: Path): Outcome =
    if (job.isIdle) Outcome(Map.empty, Nil, None)
    else {
      val flags = Seq("--out", out.toString, "--rewritten-only", "--layout", "lines", "--message-format", "json")
      val denial = if (job.deniesWarnings) Seq("--deny-warnings") else Nil
      run(job.arguments ++ flags ++ denial) match {
        case Left(failure) => Outcome(Map.empty, Nil, Some(failure))
        case Right(ran) =>
          val diagnostics = ran.output.split('\n').toList.filter(_.nonEmpty).map(diagnostic)
          if (ran.status == 0) Outcome(replacements(job, out), diagnostics, None)
          else Outcome(Map.empty, diagnostics, Some(failure(ran, diagnostics, out)))
      }
    }

  /** The patch from the sources to the generated code, or why there is none. */
  def diff(job: Job): Either[String, String] =
    if (job.isIdle) Right("")
    else run(job.arguments :+ "--diff").flatMap(ran => Either.cond(ran.status == 0, ran.output, ran.errors))

  private def failure(ran: Ran, diagnostics: Seq[Diagnostic], out: Path): String =
    if (diagnostics.exists(_.isError)) "sealed-gen found errors"
    else if (ran.status == 1) "sealed-gen found warnings, and the compiler's options make warnings fatal"
    else if (ran.errors.contains("--force")) s"${ran.errors.trim}\nIn a build, `clean` makes $out anew."
    else s"sealed-gen stopped with status ${ran.status}\n${ran.errors.trim}"

  private def diagnostic(line: String): Diagnostic = {
    val fields = new Json(parseJson(line))
    val missing = fields.list("missing").map(_.text)
    val gap = if (missing.isEmpty) "" else missing.mkString("\nmissing: ", ", ", "")
    Diagnostic(
      isError = fields("severity").text == "error",
      file = Paths.get(fields("file").text),
      line = fields("line").number,
      column = fields("column").number,
      message = s"[${fields("code").text}] ${fields("message").text}$gap"
    )
  }

  private def replacements(job: Job, out: Path): Map[Path, Path] = {
    val manifest = new Json(parseJson(new String(Files.readAllBytes(out.resolve(".sealed-gen.json")), UTF_8)))
    manifest.list("files").map { entry =>
      val root = job.sources(entry("replaces")("root").number)
      val original = if (Files.isDirectory(root)) root.resolve(entry("replaces")("path").text) else root
      original -> out.resolve(entry("path").text)
    }.toMap
  }

  private def run(arguments: Seq[String]): Either[String, Ran] =
    for {
      program <- locate.toRight(s"sealed-gen was not found as `$binary`. $HowToInstall")
      version <- execute(Seq(program, "--version")).map(_.output.trim)
      _ <- Either.cond(isRecent(version), (), s"$program says `$version`, which is too old. $HowToInstall")
      ran <- execute(program +: arguments)
    } yield ran

  /** The JVM would search the PATH that a build's daemon started with, which may be out of date. */
  private def locate: Option[String] = {
    val folders = searchPath.split(File.pathSeparatorChar).toList.filter(_.nonEmpty)
    val places = if (new File(binary).getName == binary) folders.map(new File(_, binary).getPath) else List(binary)
    places.flatMap(place => List(place, s"$place.exe")).find(new File(_).isFile)
  }
}

private[sealedgen] object Tool {
  private val OldestVersion = (0, 1)
  private val HowToInstall =
    s"Install version ${OldestVersion._1}.${OldestVersion._2} or later: run `cargo install --locked --path .` in a " +
      "checkout of sealed-gen. Then put it on PATH, or set sealedGenBinary to its path."
  private val Version = """sealed-gen (\d{1,9})\.(\d{1,9})\..*""".r

  private def isRecent(version: String): Boolean = version match {
    case Version(major, minor) => Ordering[(Int, Int)].gteq((major.toInt, minor.toInt), OldestVersion)
    case _                     => false
  }

  private final class Ran(val status: Int, val output: String, val errors: String)

  private def execute(command: Seq[String]): Either[String, Ran] = {
    val builder = new ProcessBuilder()
    command.foreach(builder.command().add)
    builder.environment().put("NO_COLOR", "1")
    // With two pipes, the process could wait for ever on the one that is not being read.
    val errors = Files.createTempFile("sealed-gen", ".log")
    try
      Try(builder.redirectError(errors.toFile).start()).toEither.left.map(e => s"${e.getMessage}. $HowToInstall").map {
        process =>
          try {
            val output = new String(process.getInputStream.readAllBytes(), UTF_8)
            new Ran(process.waitFor(), output, new String(Files.readAllBytes(errors), UTF_8))
          } finally process.destroy()
      }
    finally Files.delete(errors)
  }

  private final class Json(value: Any) {
    private def fields = value.asInstanceOf[collection.Map[String, Any]]
    def apply(name: String): Json = new Json(fields(name))
    def list(name: String): List[Json] =
      fields.getOrElse(name, Nil).asInstanceOf[collection.Seq[Any]].toList.map(new Json(_))
    def text: String = value.asInstanceOf[String]
    def number: Int = value.asInstanceOf[Double].toInt
  }
}
