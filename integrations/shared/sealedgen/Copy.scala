package sealedgen

import java.nio.file.Path

/** The file at `path`, which scalac compiles in place of `original`. */
private[sealedgen] final case class Copy(original: Path, path: Path, encoding: String) {
  lazy val alignment: Alignment = new Alignment(Disk.read(original, encoding), Disk.read(path, encoding))
}

private[sealedgen] object Copy {

  /** Whether other tools know the file only by its copy. */
  def isVisible(original: Path): Boolean = original.toString.endsWith(".sealed")
}
