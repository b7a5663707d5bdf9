package sealedgen

import java.io.File
import java.nio.file.{Files, Path, Paths}

import scala.util.Try

/** The program that Bloop runs before it compiles a module. Its first argument is the folder of a [[BloopExport]].
  *
  * It always exits with 0, since Bloop 2.0 remembers a generator's failure and never runs it again. To fail a compile,
  * it generates a source whose errors say why.
  */
object BloopGenerator {
  def main(arguments: Array[String]): Unit = {
    val _ = update(BloopExport.read(Paths.get(arguments(0))), isImport = false)
  }

  /** Brings the generated sources up to date, and Bloop's list of originals to leave out. It gives that list. */
  private[sealedgen] def update(exported: BloopExport, isImport: Boolean): Seq[Path] = {
    import exported.{generated, job}
    val binary =
      new Executable(exported.binary, exported.root.toFile, Map.empty, _ => sys.error("It was named at import."))
    val folders = Folders(exported.root, exported.work, exported.work.resolve("visible"))
    val outcome = Try(new Tool(binary, JsonTree.parse).generate(job, folders, trailer = _ => ""))
      .fold(error => Outcome(failure = Some(error.toString)), identity)
    val needed = if (outcome.failure.isEmpty) outcome.copies.map(_.original) else declaringFiles(job)
    val added = needed.filterNot(Copy.isVisible).diff(exported.replaced)
    if (isImport || added.nonEmpty) exported.copy(replaced = exported.replaced ++ added).install(command)

    // The compile that is under way has taken the added originals already.
    val late = if (isImport) Nil else added
    val reasons = late.map(file => s"Bloop has just been told to compile a copy of $file. Compile again")
    val problems = reasons ++ outcome.failure.toList.flatMap(outcome.diagnostics.map(worded) :+ _)
    if (outcome.failure.isEmpty) mirror(exported, outcome.copies.filterNot(copy => late.contains(copy.original)))
    val report = generated.resolve("SealedGenErrors.scala")
    if (problems.isEmpty) Files.deleteIfExists(report) else Disk.write(report, failing(problems))
    if (!isImport) (reasons ++ outcome.notes ++ outcome.diagnostics.map(worded)).foreach(line => println(line))
    Disk.write(exported.lastRun, System.nanoTime.toString)
    exported.replaced ++ added
  }

  /** An original that is left out and needs no copy any more is passed on as it is. */
  private def mirror(exported: BloopExport, copies: Seq[Copy]): Unit = {
    def below(parts: List[String]) = parts.foldLeft(exported.generated)(_.resolve(_))
    val ofCopies = copies.map(copy => below(Disk.parts(copy.path).dropWhile(_ != Folders.CopiesName).tail) -> copy.path)
    val plain = exported.replaced.diff(copies.map(_.original)).filter(Files.exists(_)).map { original =>
      val marks = SourceFilters.marks(exported.job.scalacOptions, original)
      below(marks ++ List(s"plain-${Disk.md5(original.toString).take(8)}", original.getFileName.toString)) -> original
    }
    val wanted = (ofCopies ++ plain).toMap
    Files.createDirectories(exported.generated)
    Disk.filesIn(exported.generated).filterNot(wanted.contains).foreach(Files.delete)
    wanted.foreach { case (target, source) => Disk.write(target, Files.readAllBytes(source)) }
  }

  /** After an error the tool names no copies, but scalac must still be kept from parsing a declaration. */
  private def declaringFiles(job: Job): Seq[Path] = {
    val declaration = """\bsealed\s+(opaque\s+)?type\b""".r
    val files =
      job.roots.flatMap(Disk.filesIn).filter(file => file.toString.endsWith(".scala") && !Folders.isGenerated(file))
    files.filter(file => declaration.findFirstIn(Disk.read(file, "ISO-8859-1")).nonEmpty)
  }

  private def worded(it: Diagnostic) = s"${it.file}:${it.line}:${it.column}: ${it.severity}: ${it.message}"

  /** scalac reports each line as "Not found: sealed-gen: ...". */
  private def failing(problems: Seq[String]): String = {
    val names = problems.map(_.replace('`', '\'').replace('\\', '/').replaceAll("[^ -~]", " "))
    val unique = s"SealedGenErrors${Disk.md5(names.mkString).take(8)}"
    names.map(name => s"  val _ = `sealed-gen: $name`\n").mkString(s"object $unique {\n", "", "}\n")
  }

  /** This JVM, with the jars of this plugin and of the libraries that it takes from sbt. */
  private def command: Seq[String] = {
    val classes = Seq[Class[_]](
      getClass,
      classOf[Option[_]],
      classOf[sjsonnew.JsonFormat[_]],
      classOf[sjsonnew.shaded.org.typelevel.jawn.Facade[_]],
      classOf[sjsonnew.shaded.scalajson.ast.unsafe.JValue],
      sjsonnew.support.scalajson.unsafe.Parser.getClass
    )
    val jars = classes.map(it => Paths.get(it.getProtectionDomain.getCodeSource.getLocation.toURI)).distinct
    val java = Paths.get(sys.props("java.home"), "bin", "java").toString
    Seq(java, "-XX:TieredStopAtLevel=1", "-cp", jars.mkString(File.pathSeparator), "sealedgen.BloopGenerator")
  }
}
