package sealedgen

import java.io.File
import java.nio.file.Files
import java.util.Locale

import scala.util.{Failure, Success, Try}

/** Finds the command: where the setting says, or else the published one of this version, or else on PATH.
  *
  * @param environment
  *   has PATH. The JVM would search the one that a build's daemon started with, which may be out of date
  * @param resolve
  *   fetches the artifact with a given classifier through the build's repositories, or throws
  */
private[sealedgen] final class Executable(
    setting: String,
    root: File,
    environment: Map[String, String],
    resolve: String => File
) {
  import Executable._

  def locate: Either[String, File] =
    if (setting != Name) named.toRight(s"sealed-gen was not found as `$setting`. $HowToInstall")
    else
      published(retry = named.isEmpty) match {
        case Success(file) => Right(file)
        case Failure(error) =>
          val artifact = s"${Release.Group}:$Name:${Release.Version}:exe:$Classifier"
          named.toRight(s"sealed-gen was not found as $artifact, nor on PATH. $HowToInstall\n${error.getMessage}")
      }

  private def named: Option[File] = {
    // Windows spells it `Path`.
    val spelling = environment.keys.toList.sorted.find(_.equalsIgnoreCase("PATH"))
    val folders = spelling.toList.flatMap(environment(_).split(File.pathSeparatorChar)).filter(_.nonEmpty)
    val places =
      if (new File(setting).getName == setting) folders.map(new File(_, setting))
      else List(root.toPath.resolve(setting).toFile)
    places.flatMap(place => List(place, new File(s"$place.exe"))).find(_.isFile)
  }

  /** A failure is remembered too, so that a build that uses PATH does not ask its repositories on every compile. */
  private def published(retry: Boolean): Try[File] = Executable.synchronized {
    val resolved = remembered.filter(_.fold(_ => !retry, _.isFile)).getOrElse(Try(runnable(resolve(Classifier))))
    remembered = Some(resolved)
    resolved
  }
}

private[sealedgen] object Executable {

  /** Of the command and of its artifact. */
  val Name = "sealed-gen"

  val HowToInstall: String =
    s"Run `make publish` in a checkout of sealed-gen ${Release.Version}. Or run `cargo install --locked --path .` " +
      "there, and put the command on PATH or set sealedGenBinary to its path."

  private var remembered: Option[Try[File]] = None

  /** A repository keeps no permissions, and one in a shared folder may be read-only. */
  private def runnable(file: File): File =
    if (file.canExecute || file.setExecutable(true)) file
    else {
      val copy = Files.write(Files.createTempFile(Name, ".exe"), Files.readAllBytes(file.toPath)).toFile
      copy.deleteOnExit()
      copy.setExecutable(true)
      copy
    }

  /** As os-maven-plugin names systems. */
  private val Classifier = {
    def property(name: String) = sys.props(name).toLowerCase(Locale.ROOT)
    val system = property("os.name").takeWhile(_.isLetter).replace("mac", "osx")
    s"$system-${property("os.arch").replace("amd64", "x86_64").replace("aarch64", "aarch_64")}"
  }
}
