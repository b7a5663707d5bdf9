package sealedgen

import java.nio.file.{Files, Path}

/** Turns scalac's SemanticDB of a copy into that of its original: the path, the hash and the positions. */
private[sealedgen] object SemanticDb {

  /** Moves whatever data `targetRoot` holds of the copies. */
  def relocate(copies: Seq[Copy], targetRoot: Path, sourceRoot: Path): Unit = {
    def uri(source: Path) = Disk.parts(sourceRoot.relativize(source)).mkString("/")
    def dataOf(source: Path) = targetRoot.resolve(s"META-INF/semanticdb/${uri(source)}.semanticdb")
    for {
      copy <- copies
      if !Copy.isVisible(copy.original) && Seq(copy.path, copy.original).forall(_.startsWith(sourceRoot))
      if Files.exists(dataOf(copy.path))
    } {
      val translation = new Translation(copy.alignment)
      val documents = Message.parse(Files.readAllBytes(dataOf(copy.path)))
      val translated = documents.filter(documentsField)(it => Some(translation.document(it, uri(copy.original))))
      Disk.write(dataOf(copy.original), translated.bytes)
      Files.delete(dataOf(copy.path))
    }
  }

  // Field numbers, from the SemanticDB schema.
  private val documentsField = 1
  private val (uriField, textField, md5Field) = (2, 3, 11)
  private val (occurrences, diagnostics, synthetics) = (6, 7, 12)
  private val (rangeField, treeField, roleField, definitionRole) = (1, 2, 3, 2)
  private val (startLine, startColumn, endLine, endColumn) = (1, 2, 3, 4)
  private val originalTree = 6

  /** The fields that hold further trees, for an application, a function, a macro, a selection and type arguments. */
  private val subtrees = List(1 -> 1, 1 -> 2, 2 -> 2, 5 -> 1, 7 -> 1, 8 -> 1)

  private final class Translation(alignment: Alignment) {
    private val original = alignment.original

    /** Generated symbols stay, since other files refer to them. What lies in generated code goes. */
    def document(document: Message, uri: String): Message =
      (if (document.has(textField)) document.withText(textField, original.text) else document)
        .withText(uriField, uri)
        .withText(md5Field, Disk.md5(original.text))
        .filter(occurrences)(occurrence)
        .filter(diagnostics)(move(_)(alignment.enclosing))
        .filter(synthetics)(move(_)(alignment.enclosing).flatMap(_.require(treeField)(tree)))

    private def occurrence(occurrence: Message) = move(occurrence) { span =>
      val isDefinition = occurrence.number(roleField) == definitionRole && span.start < span.end
      alignment.exact(span).orElse(if (isDefinition) alignment.declaration(span) else None)
    }

    private def tree(root: Message): Option[Message] =
      subtrees.foldLeft(root.require(originalTree)(move(_)(alignment.enclosing))) { case (soFar, (kind, field)) =>
        soFar.flatMap(_.require(kind)(_.require(field)(tree)))
      }

    private def move(holder: Message)(locate: Span => Option[Span]) = holder.require(rangeField) { range =>
      def offset(line: Int, column: Int) = alignment.copy.start(range.number(line)) + range.number(column)
      locate(Span(offset(startLine, startColumn), offset(endLine, endColumn))).map { span =>
        range
          .withNumber(startLine, original.lineAt(span.start))
          .withNumber(startColumn, original.columnAt(span.start))
          .withNumber(endLine, original.lineAt(span.end))
          .withNumber(endColumn, original.columnAt(span.end))
      }
    }
  }
}
