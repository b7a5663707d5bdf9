package sealedgen

import java.io.File
import java.nio.file.{Files, Path}

/** What one module asks of the tool. All paths are absolute, and a folder among them need not exist yet. */
private[sealedgen] final case class Job(
    name: String,
    sources: Seq[Path],
    context: Seq[Path],
    classpath: Seq[Path],
    scalaVersion: String,
    scalacOptions: Seq[String]
) {

  /** The SRC arguments, which the manifest counts. */
  lazy val roots: Seq[Path] = sources.filter(Job.holdsScala)

  def isSupported: Boolean = scalaVersion.matches("""3\.([3-9]|\d\d+)\..*""")

  def isIdle: Boolean = !isSupported || roots.isEmpty

  def encoding: String = option("encoding").getOrElse("UTF-8")

  /** The value of one of scalac's options, from `-name value` or `-name:value`. */
  def option(name: String): Option[String] = {
    val words = scalacOptions.flatMap(_.split(s"(?<=^--?$name):").toList)
    words.zip(words.drop(1)).collect { case (flag, value) if flag.matches(s"--?$name") => value }.lastOption
  }

  /** What scalac's SemanticDB and coverage data give paths from. */
  def sourceRoot(workingDirectory: Path): Path =
    workingDirectory.resolve(option("sourceroot").getOrElse("")).normalize

  def arguments: Seq[String] =
    roots.map(_.toString) ++ context.filter(Files.exists(_)).map(root => s"--context=$root") ++
      Seq(s"--classpath=${classpath.mkString(File.pathSeparator)}", s"--scala=$scalaVersion") ++
      scalacOptions.map(option => s"--scalac-option=${option.replaceAll("[\r\n]", " ")}")

  /** The text of `sealed-gen-module.json`, which the language server reads. */
  def description: String = {
    def list(items: Seq[Any]) = items.map(Json.quote).mkString("[", ", ", "]")
    val fields = Seq(
      "version" -> "1",
      "name" -> Json.quote(name),
      "sources" -> list(sources),
      "context" -> list(context),
      "classpath" -> list(classpath),
      "scalacOptions" -> list(scalacOptions),
      "scalaVersion" -> Json.quote(scalaVersion)
    )
    fields.map { case (field, value) => s"  ${Json.quote(field)}: $value" }.mkString("{\n", ",\n", "\n}\n")
  }
}

private[sealedgen] object Job {

  /** Exactly the Scala files among `files`, in few paths: a folder stands for its files if none is left out. */
  def paths(folders: Seq[Path], files: Seq[Path]): Seq[Path] = {
    val included = files.filter(isSource).toSet
    val whole = folders.distinct.filter(Disk.filesIn(_).filter(isSource).forall(included))
    whole ++ included.toSeq.filterNot(file => whole.exists(folder => file.startsWith(folder))).sortBy(_.toString)
  }

  private def holdsScala(path: Path) = Disk.filesIn(path).exists(isSource)

  private def isSource(path: Path) =
    path.toString.matches("(?is).*\\.(scala|sealed)") && !Folders.isGenerated(path)
}
