package sealedgen

import java.nio.file.{Files, Path}

/** What one module asks of the tool. `sources` and `context` are absolute files and folders. */
private[sealedgen] final case class Job(
    sources: Seq[Path],
    context: Seq[Path],
    scalaVersion: String,
    scalacOptions: Seq[String]
) {
  def isIdle: Boolean = sources.isEmpty || !scalaVersion.matches("""3\.([3-9]|\d\d+)\..*""")

  def deniesWarnings: Boolean = scalacOptions.exists(_.matches("--?(Werror|Xfatal-warnings)(:true)?"))

  def encoding: String = {
    val words = scalacOptions.flatMap(_.split("(?<=-encoding):").toList)
    words.zip(words.drop(1)).collect { case ("-encoding" | "--encoding", name) => name }.lastOption.getOrElse("UTF-8")
  }

  def arguments: Seq[String] =
    sources.map(_.toString) ++ context.flatMap(root => Seq("--context", root.toString)) ++
      Seq("--scala", scalaVersion, "--encoding", encoding)
}

private[sealedgen] object Job {

  /** Exactly the Scala files among `files`, in few arguments: a folder stands for its files if none is left out. */
  def roots(folders: Seq[Path], files: Seq[Path]): Seq[Path] = {
    val scalaFiles = files.filter(isScala)
    val included = scalaFiles.toSet
    def isWhole(folder: Path) = {
      val walk = Files.walk(folder)
      try walk.allMatch(path => included(path) || !isScala(path) || !Files.isRegularFile(path))
      finally walk.close()
    }
    val whole = folders.distinct.filter(folder => scalaFiles.exists(_.startsWith(folder)) && isWhole(folder))
    whole ++ scalaFiles.filterNot(file => whole.exists(folder => file.startsWith(folder))).sortBy(_.toString)
  }

  private def isScala(path: Path) = path.toString.endsWith(".scala") || path.toString.endsWith(".sealed")
}
