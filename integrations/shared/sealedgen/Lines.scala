package sealedgen

/** A text cut into lines as scalac cuts it. Lines, columns and offsets count from 0, in UTF-16 units. */
private[sealedgen] final class Lines(val text: String) {
  private val starts: Array[Int] = (0 +: "\r\n|[\n\r\f\\x1a]".r.findAllMatchIn(text).map(_.end).toList).toArray

  def count: Int = starts.length

  def start(line: Int): Int = if (line < count) starts(line) else text.length

  def content(line: Int): String = text.substring(start(line), start(line + 1)).stripLineEnd.stripSuffix("\r")

  def lineAt(offset: Int): Int = {
    val found = java.util.Arrays.binarySearch(starts, offset)
    if (found >= 0) found else -found - 2
  }

  def columnAt(offset: Int): Int = offset - start(lineAt(offset))
}
