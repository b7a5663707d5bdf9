package sealedgen

import java.nio.charset.StandardCharsets.UTF_8
import java.nio.file.{FileVisitOption, FileVisitResult, Files, Path, SimpleFileVisitor, StandardCopyOption}
import java.nio.file.attribute.BasicFileAttributes
import java.security.MessageDigest
import java.util.{Arrays, EnumSet}

private[sealedgen] object Disk {
  def read(file: Path, encoding: String = "UTF-8"): String = new String(Files.readAllBytes(file), encoding)

  def holds(file: Path, bytes: Array[Byte]): Boolean =
    Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), bytes)

  def write(file: Path, text: String): Unit = write(file, text.getBytes(UTF_8))

  /** Leaves an equal file untouched, and never shows a watcher half of one. */
  def write(file: Path, bytes: Array[Byte]): Unit = if (!holds(file, bytes)) {
    Files.createDirectories(file.getParent)
    val unfinished = Files.write(file.resolveSibling(s".${file.getFileName}.tmp"), bytes)
    val _ = Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE)
  }

  /** The file itself, or all below a folder. Links are followed, as the tool follows them. */
  def filesIn(path: Path): List[Path] = {
    val files = List.newBuilder[Path]
    val visitor = new SimpleFileVisitor[Path] {
      override def visitFile(file: Path, attributes: BasicFileAttributes): FileVisitResult = {
        if (attributes.isRegularFile) files += file
        FileVisitResult.CONTINUE
      }
      override def visitFileFailed(file: Path, error: java.io.IOException): FileVisitResult = FileVisitResult.CONTINUE
    }
    Files.walkFileTree(path, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Int.MaxValue, visitor)
    files.result()
  }

  /** As SemanticDB writes it. */
  def md5(text: String): String =
    MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8)).map(byte => f"$byte%02X").mkString

  def parts(path: Path): List[String] = List.tabulate(path.getNameCount)(path.getName(_).toString)
}
