package matches

import io.github.iltotore.iron.*
import io.github.iltotore.iron.constraint.numeric.{Negative, Positive}
import org.openjdk.jmh.annotations.*
import scala.reflect.TypeTest

object Transparent:
  sealed type Num = Int {
    case 0          => val Zero
    case n if n > 0 => type Pos
    case _          => type Neg
  }

object Opaque:
  sealed opaque type Num = Int {
    case 0          => val Zero
    case n if n > 0 => type Pos
    case _          => type Neg
  }

object Plain:
  opaque type Pos <: Int = Int
  opaque type Neg <: Int = Int
  private def ordinal(n: Int): Int = if n == 0 then 0 else if n > 0 then 1 else 2
  given TypeTest[Int, Pos] = n => if ordinal(n) == 1 then Some(n) else None
  given TypeTest[Int, Neg] = n => if ordinal(n) == 2 then Some(n) else None

enum Wrapper:
  case Z
  case P(n: Int)
  case N(n: Int)

object Wrapper:
  def of(n: Int): Wrapper = if n == 0 then Z else if n > 0 then P(n) else N(n)

@State(Scope.Thread)
@OperationsPerInvocation(Size)
class Three:
  import Transparent.{*, given}

  private val numbers: Array[Int] = signedSamples
  private val hidden: Array[Opaque.Num] = numbers.map(Opaque.Num(_))

  @Benchmark def ifChain: Int = total(numbers)(n => if n == 0 then 1 else if n > 0 then n * 3 else n >> 1)

  @Benchmark def typePatterns: Int = total(numbers):
    case Zero   => 1
    case n: Pos => n * 3
    case n: Neg => n >> 1

  @Benchmark def extractors: Int = total(numbers):
    case Zero   => 1
    case Pos(n) => n * 3
    case Neg(n) => n >> 1

  @Benchmark def opaqueTypePatterns: Int = total(hidden):
    case Opaque.Zero   => 1
    case n: Opaque.Pos => n.value * 3
    case n: Opaque.Neg => n.value >> 1

  @Benchmark def ordinal: Int = total(numbers): n =>
    n.ordinal match
      case 0 => 1
      case 1 => n * 3
      case _ => n >> 1

  @Benchmark def constructors: Int = total(numbers)(n => if n == 0 then 1 else if n > 0 then Pos(n) * 3 else Neg(n) >> 1)

  @Benchmark def casesView: Int = total(numbers): n =>
    n.cases match
      case Zero   => 1
      case n: Pos => n * 3
      case n: Neg => n >> 1

  @Benchmark def plainTypeTests: Int = total(numbers):
    case n: Plain.Pos => n * 3
    case n: Plain.Neg => n >> 1
    case _            => 1

  @Benchmark def enumWrapper: Int = total(numbers): n =>
    Wrapper.of(n) match
      case Wrapper.Z    => 1
      case Wrapper.P(n) => n * 3
      case Wrapper.N(n) => n >> 1

  @Benchmark def iron: Int = total(numbers): n =>
    n.refineOption[Positive].map(_ * 3).orElse(n.refineOption[Negative].map(_ >> 1)).getOrElse(1)

object Bands:
  sealed type Band = Int {
    case n if n >= 0 && n < 100 => type B0
    case n if n >= 100 && n < 200 => type B1
    case n if n >= 200 && n < 300 => type B2
    case n if n >= 300 && n < 400 => type B3
    case n if n >= 400 && n < 500 => type B4
    case n if n >= 500 && n < 600 => type B5
    case n if n >= 600 && n < 700 => type B6
    case n if n >= 700 && n < 800 => type B7
    case n if n >= 800 && n < 900 => type B8
    case n if n >= 900 && n < 1000 => type B9
    case n if n >= 1000 && n < 1100 => type B10
    case n if n >= 1100 && n < 1200 => type B11
    case n if n >= 1200 && n < 1300 => type B12
    case n if n >= 1300 && n < 1400 => type B13
    case n if n >= 1400 && n < 1500 => type B14
    case _ => type B15
  }

@State(Scope.Thread)
@OperationsPerInvocation(Size)
class Sixteen:
  import Bands.{*, given}

  private val numbers: Array[Int] = samples(_.nextInt(1600))

  @Benchmark def ifChain: Int = total(numbers): n =>
    if n >= 0 && n < 100 then n + 0
    else if n >= 100 && n < 200 then n + 1
    else if n >= 200 && n < 300 then n + 2
    else if n >= 300 && n < 400 then n + 3
    else if n >= 400 && n < 500 then n + 4
    else if n >= 500 && n < 600 then n + 5
    else if n >= 600 && n < 700 then n + 6
    else if n >= 700 && n < 800 then n + 7
    else if n >= 800 && n < 900 then n + 8
    else if n >= 900 && n < 1000 then n + 9
    else if n >= 1000 && n < 1100 then n + 10
    else if n >= 1100 && n < 1200 then n + 11
    else if n >= 1200 && n < 1300 then n + 12
    else if n >= 1300 && n < 1400 then n + 13
    else if n >= 1400 && n < 1500 then n + 14
    else n + 15

  @Benchmark def typePatterns: Int = total(numbers):
    case n: B0 => n + 0
    case n: B1 => n + 1
    case n: B2 => n + 2
    case n: B3 => n + 3
    case n: B4 => n + 4
    case n: B5 => n + 5
    case n: B6 => n + 6
    case n: B7 => n + 7
    case n: B8 => n + 8
    case n: B9 => n + 9
    case n: B10 => n + 10
    case n: B11 => n + 11
    case n: B12 => n + 12
    case n: B13 => n + 13
    case n: B14 => n + 14
    case n: B15 => n + 15

  @Benchmark def ordinal: Int = total(numbers)(n => n + n.ordinal)

object Tokens:
  val digits = "[0-9]+".r
  val letters = "[a-z]+".r

  sealed type Token = String {
    case s if digits.matches(s)  => type Number
    case s if letters.matches(s) => type Word
    case _                       => type Other
  }

@State(Scope.Thread)
@OperationsPerInvocation(Size)
class Regex:
  import Tokens.{*, given}

  private val texts: Array[String] = samples(random => Vector("20261220", "sealedtype", "mixed-42")(random.nextInt(3)))

  @Benchmark def ifChain: Int = total(texts)(s => if digits.matches(s) then 1 else if letters.matches(s) then 2 else 3)

  @Benchmark def typePatterns: Int = total(texts):
    case _: Number => 1
    case _: Word   => 2
    case _: Other  => 3

  @Benchmark def ordinal: Int = total(texts)(s => s.ordinal + 1)

object Routes:
  val uuid = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}".r
  val mail = """[\w.+-]+@[\w-]+\.[a-z]+""".r
  val date = """\d{4}-\d{2}-\d{2}""".r
  val version = """\d+\.\d+\.\d+""".r

  sealed type Text = String {
    case s if s.startsWith("https://")          => type Link
    case s if s.startsWith("/")                 => type Path
    case s if uuid.matches(s)                   => type Uuid
    case s if mail.matches(s)                   => type Mail
    case s if s.matches("""\d{4}-\d{2}-\d{2}""") => type Date
    case s if s.matches("""\d+\.\d+\.\d+""")     => type Version
    case _                                      => type Other
  }

@State(Scope.Thread)
@OperationsPerInvocation(Size)
class Seven:
  import Routes.*

  private val kinds =
    Vector("https://a.example", "/home", "123e4567-e89b-12d3-a456-426614174000", "ada@a.example", "2026-12-20", "3.7.4", "other")
  private val texts: Array[String] = samples(random => kinds(random.nextInt(7)))
  private val options: Array[Option[String]] = texts.map(Some(_))

  @Benchmark def ifChain: Int = total(texts): s =>
    if s.startsWith("https://") then 1
    else if s.startsWith("/") then 2
    else if uuid.matches(s) then 3
    else if mail.matches(s) then 4
    else if date.matches(s) then 5
    else if version.matches(s) then 6
    else 7

  @Benchmark def typePatterns: Int = total(texts):
    case _: Link    => 1
    case _: Path    => 2
    case _: Uuid    => 3
    case _: Mail    => 4
    case _: Date    => 5
    case _: Version => 6
    case _: Other   => 7

  @Benchmark def inOption: Int = total(options):
    case Some(_: Link)    => 1
    case Some(_: Path)    => 2
    case Some(_: Uuid)    => 3
    case Some(_: Mail)    => 4
    case Some(_: Date)    => 5
    case Some(_: Version) => 6
    case Some(_: Other)   => 7
    case None             => 8
