package matches

import org.openjdk.jmh.annotations.*

@State(Scope.Thread)
@OperationsPerInvocation(Size)
class InClass:
  sealed type Num = Int {
    case 0          => val Zero
    case n if n > 0 => type Pos
    case _          => type Neg
  }

  sealed opaque type Hidden = Int {
    case 0          => val Level
    case n if n > 0 => type Above
    case _          => type Below
  }

  private val numbers: Array[Int] = signedSamples
  private val hidden: Array[Hidden] = numbers.map(Hidden(_))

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
    case Level    => 1
    case n: Above => n.value * 3
    case n: Below => n.value >> 1

trait Members:
  sealed type Num = Int {
    case 0          => val Zero
    case n if n > 0 => type Pos
    case _          => type Neg
  }

  sealed opaque type Hidden = Int {
    case 0          => val Level
    case n if n > 0 => type Above
    case _          => type Below
  }

  private val numbers: Array[Int] = signedSamples
  private val hidden: Array[Hidden] = numbers.map(Hidden(_))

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
    case Level    => 1
    case n: Above => n.value * 3
    case n: Below => n.value >> 1

@State(Scope.Thread)
@OperationsPerInvocation(Size)
class InTrait extends Members

@State(Scope.Thread)
@OperationsPerInvocation(Size)
class OfStrings:
  private val limit: Int = Size / 256

  sealed type Word = String {
    case ""                    => val Blank
    case s if s.length > limit => type Lengthy
    case _                     => type Brief
  }

  sealed opaque type Hidden = String {
    case ""                    => val Absent
    case s if s.length > limit => type Wide
    case _                     => type Narrow
  }

  private val words: Array[String] = samples(random => "x" * random.nextInt(8))
  private val hidden: Array[Hidden] = words.map(Hidden(_))

  @Benchmark def ifChain: Int = total(words)(s => if s == "" then 1 else if s.length > limit then s.length else 2)

  @Benchmark def typePatterns: Int = total(words):
    case Blank      => 1
    case s: Lengthy => s.length
    case _: Brief   => 2

  @Benchmark def extractors: Int = total(words):
    case Blank      => 1
    case Lengthy(s) => s.length
    case Brief(_)   => 2

  @Benchmark def opaqueTypePatterns: Int = total(hidden):
    case Absent    => 1
    case s: Wide   => s.value.length
    case _: Narrow => 2
