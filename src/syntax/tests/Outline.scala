import dotty.tools.dotc.ast.Trees
import dotty.tools.dotc.ast.untpd.*
import dotty.tools.dotc.core.Contexts.Context
import dotty.tools.dotc.core.Flags
import dotty.tools.dotc.parsing.Parsers.Parser
import dotty.tools.dotc.reporting.StoreReporter
import dotty.tools.dotc.util.SourceFile
import dotty.tools.dotc.{CompilationUnit, Compiler, Driver}
import java.nio.file.{Files, Path}
import scala.jdk.CollectionConverters.*

/** Prints how scalac's parser groups each file in a list. `outline.rs` prints the same of the lowered tree. */
object Outline extends Driver:
  override def sourcesRequired: Boolean = false

  override def main(args: Array[String]): Unit =
    val (_, root) = setup(Array("-usejavacp"), initCtx.fresh).get
    val run = new Compiler().newRun(using root).runContext
    val out = StringBuilder()
    for path <- Files.readAllLines(Path.of(args(0))).asScala do
      val text = Files.readString(Path.of(path))
      val source = SourceFile.virtual(path, text)
      val unit = CompilationUnit(source, mustExist = false)(using run)
      given context: Context = run.fresh.setReporter(StoreReporter()).setCompilationUnit(unit)
      val tree = Parser(source).parse()
      out ++= (if context.reporter.hasErrors then "\nfile refused" else s"\nfile ${digest(tree)}")
      if !context.reporter.hasErrors then Facts(text, out).traverse(tree)
    print(out)

  /** Stands for a tree, without its positions, its needless braces and the arms that `edits.rs` adds. */
  private def digest(part: Any): Int = part match
    case block: Trees.Block[?] if block.stats.isEmpty => digest(block.expr)
    case parts: List[?]                               => parts.filterNot(isClosingArm).map(digest).hashCode
    case node: Product => (node.productPrefix, node.productIterator.map(digest).toList).hashCode
    case leaf          => String.valueOf(leaf).hashCode

  private def isClosingArm(part: Any): Boolean = part match
    case Trees.CaseDef(Trees.Ident(name), _, _) => name.toString == "closingArm"
    case _                                      => false

class Facts(text: String, out: StringBuilder) extends UntypedTreeTraverser:
  private val bytesBefore: Array[Int] = text.toCharArray.scanLeft(0): (bytes, char) =>
    bytes + (if char < 0x80 then 1 else if char < 0x800 || char.isSurrogate then 2 else 3)

  /** Where the name of the enclosing class or member starts. */
  private var owner: Int = 0

  private def start(tree: Tree): Int = bytesBefore(tree.span.start)
  private def extent(tree: Tree): String = s"<${start(tree)}-${bytesBefore(tree.span.end)}>"
  private def fact(at: Int, says: String): Unit = out ++= s"\n$at $says"

  override def traverse(tree: Tree)(using Context): Unit = tree match
    case Match(scrutinee, arms) if arms.nonEmpty =>
      val head = if scrutinee.isEmpty then "cases" else s"match ${expression(scrutinee)}"
      fact(start(arms.head), s"$head with ${arms.size}")
      traverse(scrutinee)
      for arm <- arms do
        val guard = if arm.guard.isEmpty then "" else s" if ${expression(arm.guard)}"
        fact(start(arm), s"arm ${extent(arm)} ${pattern(arm.pat)}$guard")
        traverse(arm.guard)
        traverse(arm.body)
    case function: WildcardFunction =>
      fact(start(function.body), s"placeholders ${function.args.size} in ${extent(function.body)}")
      traverse(function.body)
    case Apply(callee, arguments) =>
      arguments.foreach(argument(methodName(callee), _))
      traverseChildren(tree)
    case InfixOp(_, operator, right) =>
      if !operator.name.toString.endsWith(":") then argument(operator.name.toString, right)
      traverseChildren(tree)
    case member: (ModuleDef | TypeDef | DefDef) if isWritten(member) =>
      val outer = owner
      owner = bytesBefore(member.span.point)
      fact(owner, s"member of $outer")
      traverseChildren(tree)
      owner = outer
    case PatDef(_, _, _, value)       => traverse(value)
    case GenFrom(_, source, _)        => traverse(source)
    case Annotated(annotated, _)      => traverse(annotated)
    case _: (RefinedTypeTree | Import) => ()
    case _                            => traverseChildren(tree)

  private def isWritten(member: MemberDef): Boolean =
    val isClassOrMethod = member match
      case definition: TypeDef => definition.isClassDef
      case _                   => true
    isClassOrMethod && !member.mods.isOneOf(Flags.GivenOrImplicit) && !member.mods.isEnumCase && !member.name.toString.matches("<init>|\\$anon|")

  private def methodName(callee: Tree): String = callee match
    case Apply(inner, _)     => methodName(inner)
    case TypeApply(inner, _) => methodName(inner)
    case named: RefTree      => named.name.toString
    case _                   => ""

  private def argument(method: String, tree: Tree): Unit = tree match
    case Parens(inner)     => argument(method, inner)
    case Block(Nil, inner) => argument(method, inner)
    case Match(scrutinee, first :: _) if scrutinee.isEmpty && method != "<init>" =>
      fact(start(first), s"argument of $method")
    case _ => ()

  private def expression(tree: Tree): String = tree match
    case InfixOp(left, operator, right) => s"(${expression(left)} ${operator.name} ${expression(right)})"
    case PrefixOp(operator, operand)    => s"(${operator.name} ${expression(operand)})"
    case Tuple(List(field))             => s"[${extent(field)}]"
    case Parens(inner)                  => s"[${expression(inner)}]"
    case Match(scrutinee, _) if !scrutinee.isEmpty => s"(${expression(scrutinee)} match)"
    case _                              => extent(tree)

  private def patterns(trees: List[Tree]): String = trees.map(pattern).mkString("(", ", ", ")")

  private def pattern(tree: Tree): String = tree match
    case Ident(name)                                         => if name.toString == "_" then "_" else name.toString
    case Select(prefix, name)                                => s"${pattern(prefix)}.$name"
    case This(_)                                             => "this"
    case TypeApply(inner, _)                                 => pattern(inner)
    case Parens(inner)                                       => pattern(inner)
    case Typed(inner, Ident(name)) if name.toString == "_*" => s"(${pattern(inner)}*)"
    case Typed(inner, tested)                                => s"(${pattern(inner)}: ${extent(tested)})"
    case Bind(name, inner) =>
      if name.toString == "_" then pattern(inner)
      else if pattern(inner) == "_" then name.toString
      else if pattern(inner) == "(_*)" then s"($name*)"
      else s"($name @ ${pattern(inner)})"
    case Apply(extractor, parts)                   => pattern(extractor) + patterns(parts)
    case InfixOp(left, operator, right)            => pattern(operator) + patterns(List(left, right))
    case Tuple(parts) if parts.nonEmpty            => patterns(parts)
    case Alternative(parts)                        => "|" + patterns(parts)
    case NamedArg(name, inner)                     => s"$name = ${pattern(inner)}"
    case _: (Literal | Number | Tuple)             => "literal"
    case _                                         => "?"
