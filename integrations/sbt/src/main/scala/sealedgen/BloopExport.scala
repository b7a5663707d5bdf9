package sealedgen

import java.io.File
import java.nio.file.{Files, Path, Paths}

/** One module as Bloop is to compile it. Bloop runs none of sbt's tasks, only what the module's file in `.bloop` says.
  *
  * So that file gets a source generator, [[BloopGenerator]], which makes the copies before each compile. Bloop cannot
  * be told at that time to leave an original out. The file must list those beforehand: they are the `replaced` ones.
  *
  * @param folder
  *   holds this export, for the generator to read. It is in `.bloop`, so that sbt's `clean` spares it
  * @param target
  *   sbt's folder for the project's output
  * @param work
  *   the folder in it that is for this module under Bloop
  */
private[sealedgen] final case class BloopExport(
    folder: Path,
    config: Path,
    root: Path,
    target: Path,
    work: Path,
    binary: String,
    job: Job,
    replaced: Seq[Path]
) {
  import BloopExport._

  /** Bloop compiles every file in it, whatever its name. */
  def generated: Path = work.resolve("sources").resolve(Folders.CopiesName)

  /** Can be repeated on its own result. */
  def install(java: Seq[String]): Unit = {
    val places = Map("config" -> config, "root" -> root, "target" -> target, "work" -> work)
    val others = Map("binary" -> binary, "job" -> JsonTree.parse(job.description), "replaced" -> replaced)
    Disk.write(folder.resolve(FileName), JsonTree.print(places ++ others))
    val file = JsonTree.parse(Disk.read(config))
    val project = file("project")
    val roots = (project.list("sources") ++ project.list("sourcesGlobs").map(_("directory"))).map(path)
    val (filtered, whole) = roots.filterNot(replaced.contains).partition(it => exclusions(it).nonEmpty)
    val options = SourceFilters.redirect(SourceFilters.undoRedirect(project("scala").list("options").map(_.text)))
    val changed = project.updated(
      "sources" -> whole,
      "sourcesGlobs" -> filtered.map(it => glob(it, "**.{scala,java}", Hidden ++ exclusions(it))),
      "sourceGenerators" -> List(generator(java)),
      "scala" -> project("scala").updated("options" -> options)
    )
    Disk.write(config, JsonTree.print(file.updated("project" -> changed)))
  }

  /** The folder for managed sources holds the copies of `.sealed` files that sbt's own compile has made. */
  private def exclusions(sources: Path): Seq[String] = {
    val inside = replaced.filter(_.startsWith(sources)).map(file => literal(sources.relativize(file)))
    val mayHoldCopies = target.startsWith(sources) || sources.startsWith(target)
    inside ++ (if (mayHoldCopies) Generated else Nil)
  }

  /** Bloop runs it when a watched file has changed, and adds all those files to its command line. If they would not
    * fit, it watches only a file that each run changes, and so runs before every compile.
    */
  private def generator(java: Seq[String]): Map[String, Any] = {
    val inputs = job.sources ++ job.context
    val (folders, files) = inputs.partition(!Files.isRegularFile(_))
    val fits = inputs.flatMap(Disk.filesIn).map(_.toString.length).sum < CommandLineRoom
    val watched = folders.map(glob(_, "**.{scala,sealed}", Generated)) ++
      files.map(file => glob(file.getParent, literal(file.getFileName), Nil))
    if (!Files.exists(lastRun)) Disk.write(lastRun, "")
    Map(
      "command" -> (java :+ folder.toString),
      "outputDirectory" -> generated,
      "sourcesGlobs" -> (if (fits) watched else Nil),
      "unmanagedInputs" -> (if (fits) Nil else List(lastRun))
    )
  }

  def lastRun: Path = folder.resolve("last-run")
}

private[sealedgen] object BloopExport {
  private val FileName = "export"
  private val Hidden = List(".*", "**/.*")
  private val Generated = List(Folders.CopiesName, Folders.OutputName).map(name => s"**$name/**")

  /** Half of what the system allows, since the module may grow before it is imported again. */
  private val CommandLineRoom = if (File.separatorChar == '\\') 16000 else 120000

  def read(folder: Path): BloopExport = {
    val fields = JsonTree.parse(Disk.read(folder.resolve(FileName)))
    def paths(name: String) = fields("job").list(name).map(path)
    val job = Job(
      name = fields("job")("name").text,
      sources = paths("sources"),
      context = paths("context"),
      classpath = paths("classpath"),
      scalaVersion = fields("job")("scalaVersion").text,
      scalacOptions = fields("job").list("scalacOptions").map(_.text)
    )
    def place(name: String) = path(fields(name))
    val replaced = fields.list("replaced").map(path)
    BloopExport(
      folder,
      place("config"),
      place("root"),
      place("target"),
      place("work"),
      fields("binary").text,
      job,
      replaced
    )
  }

  private def path(json: Json): Path = Paths.get(json.text)

  private def glob(folder: Path, include: String, excludes: Seq[String]) =
    Map("directory" -> folder, "includes" -> List(s"glob:$include"), "excludes" -> excludes.map("glob:" + _))

  private def literal(path: Path): String =
    Disk.parts(path).map(_.replaceAll("""[\\*?\[\]{}]""", """\\$0""")).mkString("/")
}
