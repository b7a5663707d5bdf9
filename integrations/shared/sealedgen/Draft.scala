package sealedgen

import java.nio.file.{Files, Path}

/** What a copy must hold. */
private[sealedgen] final class Draft(val copy: Copy, expansion: String, trailer: String) {

  /** Any edit to the original changes this, so scalac always writes new data about it. */
  private val stamp = s"// sealed-gen ${Disk.md5(Disk.read(copy.original, copy.encoding) + expansion + trailer)}"
  private val bytes = s"$expansion\n$stamp\n$trailer".getBytes(copy.encoding)

  /** Writes the copy. The result is a warning if that undoes an edit to it. */
  def write(): Option[String] = {
    val wasEdited =
      Files.exists(copy.path) && !Disk.holds(copy.path, bytes) && Disk.read(copy.path, copy.encoding).contains(stamp)
    Disk.write(copy.path, bytes)
    Some(
      s"${copy.original} was not patched. scalac compiles a generated copy of it, so the patch of `-rewrite` went to " +
        "that copy, and has been undone. Make the change by hand: a compile without `-rewrite` shows where."
    ).filter(_ => wasEdited)
  }
}

private[sealedgen] object Draft {

  /** @param trailer
    *   last lines for the copy, given its original
    */
  def apply(original: Path, expansion: Path, job: Job, folders: Folders, trailer: Path => String): Draft = {
    val folder = if (Copy.isVisible(original)) folders.visibleCopies else folders.hiddenCopies
    val parent = original.getParent
    // Mirroring the path keeps copies apart, and the same on every machine.
    val mirrored =
      if (parent.startsWith(folders.root)) Disk.parts(folders.root.relativize(parent))
      else List(s"outside-${Disk.md5(parent.toString).take(8)}")
    val parts = SourceFilters.marks(job.scalacOptions, original) ++ mirrored :+ expansion.getFileName.toString
    val copy = Copy(original, parts.foldLeft(folder)(_.resolve(_)), job.encoding)
    new Draft(copy, Disk.read(expansion, job.encoding), trailer(original))
  }

  /** Makes the folders of copies hold exactly the drafts. The result is the warnings. */
  def writeAll(drafts: Seq[Draft], folders: Folders): Seq[String] = {
    val wanted = drafts.map(_.copy.path).toSet
    for (folder <- Seq(folders.hiddenCopies, folders.visibleCopies)) {
      // The tool and the language server pass over a folder that has a manifest.
      val manifest = folder.resolve(Folders.ManifestName)
      if (wanted.exists(_.startsWith(folder))) Disk.write(manifest, """{"version": 1, "files": []}""")
      Disk.filesIn(folder).filterNot(wanted + manifest).foreach(Files.delete)
    }
    drafts.flatMap(_.write())
  }
}
