package sealedgen

import java.io.ByteArrayOutputStream
import java.nio.ByteBuffer
import java.nio.charset.StandardCharsets.UTF_8
import java.nio.file.{Files, Path}

/** Makes Scaladoc's source links lead to the user's files.
  *
  * Scaladoc reads TASTy files, each of which holds the path that scalac compiled. For a copy that path lies in the
  * build's output folder. So Scaladoc gets a second set of classes, in which it is the original's path. Lines need no
  * change, since a copy keeps their numbers.
  */
private[sealedgen] object Scaladoc {

  /** Makes `folder` hold the files of `classes`, and gives the TASTy files among them. */
  def prepare(classes: Path, copies: Seq[Copy], folder: Path): Seq[Path] = {
    val files = Disk.filesIn(classes).map(file => file -> folder.resolve(classes.relativize(file)))
    Disk.filesIn(folder).filterNot(files.map(_._2).toSet).foreach(Files.delete)
    for ((from, to) <- files) {
      val bytes = Files.readAllBytes(from)
      Disk.write(to, if (isTasty(from)) TastyNames.replace(bytes)(original(_, copies)) else bytes)
    }
    files.map(_._2).filter(isTasty).sortBy(_.toString)
  }

  private def isTasty(file: Path) = file.toString.endsWith(".tasty")

  /** scalac writes a path below `-sourceroot` as relative to it, and any other as absolute. */
  private def original(name: String, copies: Seq[Copy]): Option[String] =
    if (!name.contains(Folders.CopiesName)) None
    else {
      def slashed(path: Any) = path.toString.replace('\\', '/')
      val written = slashed(name)
      copies.find(copy => s"/${slashed(copy.path)}".endsWith(s"/$written")).map { copy =>
        slashed(copy.original).stripPrefix(slashed(copy.path).stripSuffix(written))
      }
    }
}

/** The table of names that follows a TASTy file's header. The rest of the file refers to a name by its index. */
private object TastyNames {
  private val (magicSize, uuidSize, plainTextTag) = (4, 16, 1)

  def replace(tasty: Array[Byte])(change: String => Option[String]): Array[Byte] = {
    val input = ByteBuffer.wrap(tasty)
    take(input, magicSize)
    // The three parts of the format's version, and the compiler's name.
    (1 to 3).foreach(_ => readNumber(input))
    readSized(input)
    take(input, uuidSize)
    val header = tasty.take(input.position())

    val (table, changed) = (ByteBuffer.wrap(readSized(input)), new ByteArrayOutputStream)
    while (table.hasRemaining) {
      val (tag, entry) = (table.get(), readSized(table))
      val replacement = if (tag == plainTextTag) change(new String(entry, UTF_8)) else None
      changed.write(tag +: sized(replacement.fold(entry)(_.getBytes(UTF_8))))
    }
    header ++ sized(changed.toByteArray) ++ take(input, input.remaining)
  }

  private def take(input: ByteBuffer, count: Int): Array[Byte] = Array.fill(count)(input.get())

  private def readSized(input: ByteBuffer): Array[Byte] = take(input, readNumber(input))

  private def sized(bytes: Array[Byte]): Array[Byte] = {
    val leading = Iterator.iterate(bytes.length >> 7)(_ >> 7).takeWhile(_ > 0).map(_ & 0x7f).toArray.reverse
    (leading :+ (bytes.length | 0x80)).map(_.toByte) ++ bytes
  }

  /** A number has seven bits in each byte, the highest first. Its last byte has the eighth bit set. */
  private def readNumber(input: ByteBuffer, higher: Int = 0): Int = {
    val byte = input.get()
    val number = higher << 7 | byte & 0x7f
    if (byte < 0) number else readNumber(input, number)
  }
}
