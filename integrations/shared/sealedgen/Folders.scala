package sealedgen

import java.nio.file.Path

/** Where one module's files go.
  *
  * @param root
  *   the build's root
  * @param work
  *   a folder of the module's own
  * @param generatedSources
  *   a folder that the build reports to editors as generated sources
  */
private[sealedgen] final case class Folders(root: Path, work: Path, generatedSources: Path) {
  import Folders._

  def description: Path = work.resolve("sealed-gen-module.json")

  /** The tool's `--out`. scalac gets copies, since under `-rewrite` it edits what it compiles. */
  def output: Path = work.resolve(OutputName)

  /** Editors are not told of these, since they see each original. */
  def hiddenCopies: Path = work.resolve(CopiesName)

  /** For `.sealed` files, which editors know only by their expansion. */
  def visibleCopies: Path = generatedSources.resolve(CopiesName)
}

private[sealedgen] object Folders {
  val CopiesName = "sealed-gen-copies"
  val ManifestName = ".sealed-gen.json"
  val OutputName = "sealed-gen-output"

  /** A build meets such files among its sources if a source folder holds its target folder. */
  def isGenerated(path: Path): Boolean = Disk.parts(path).exists(Set(CopiesName, OutputName))
}
