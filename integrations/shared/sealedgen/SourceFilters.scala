package sealedgen

import java.nio.file.Path

import scala.util.Try
import scala.util.matching.Regex

/** Makes `-Wconf:src=PATTERN` treat a copy as it would treat the original.
  *
  * A copy's path gets a mark for each pattern that matches its original. scalac gets a pattern that looks for the mark
  * in a copy's path, and is unchanged elsewhere. So the options do not depend on which files have copies.
  */
private[sealedgen] object SourceFilters {
  private val Filter = "(?<=[:,&]src=)[^:,&]+".r

  // A pattern cannot hold a colon, so a lookahead stands in for a group that captures nothing.
  private val Prefix = s"^(?!.*/${Folders.CopiesName}/).*?(?="

  def marks(options: Seq[String], original: Path): List[String] = {
    val path = original.toUri.getRawPath
    val patterns = options.filter(isWconf).flatMap(Filter.findAllIn(_)).distinct.toList
    patterns.filter(pattern => Try(pattern.r).toOption.exists(_.findFirstIn(path).nonEmpty)).map(mark)
  }

  def redirect(options: Seq[String]): Seq[String] = change(options) { pattern =>
    val redirected = s"$Prefix$pattern)|/${mark(pattern)}/"
    // scalac should describe a faulty pattern as the user wrote it.
    if (Try(pattern.r).isSuccess && Try(redirected.r).isSuccess) redirected else pattern
  }

  def undoRedirect(options: Seq[String]): Seq[String] = change(options) { pattern =>
    if (pattern.startsWith(Prefix)) pattern.substring(Prefix.length, pattern.lastIndexOf(")|/")) else pattern
  }

  private def change(options: Seq[String])(edit: String => String) = options.map { option =>
    if (isWconf(option)) Filter.replaceAllIn(option, found => Regex.quoteReplacement(edit(found.matched))) else option
  }

  private def isWconf(option: String) = option.matches("--?Wconf:.*")

  private def mark(pattern: String) = s"wconf-${Disk.md5(pattern).take(8)}"
}
