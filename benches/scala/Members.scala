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
