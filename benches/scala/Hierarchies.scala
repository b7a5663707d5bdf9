package matches

import org.openjdk.jmh.annotations.*

object Http:
  @scoped sealed opaque type Status = Int:
    case n if n >= 100 && n < 400 => type Fine:
      case n if n < 200 => type Interim
      case n if n < 300 => type Success:
        case n if n < 250 => type Usual
        case _            => type Rare
      case _ => type Redirect
    case n if n >= 400 && n < 600 => type Failure:
      case n if n < 500 => type ClientError:
        case n if n < 450 => type Known
        case _            => type Private
      case _ => type ServerError

  type Final = Status.Success | Status.Known
  type Passing = Status.Interim | Status.Redirect | Status.ServerError

@State(Scope.Thread)
@OperationsPerInvocation(Size)
class Levels:
  import Http.Status

  private val numbers: Array[Int] = samples(100 + _.nextInt(500))
  private val statuses: Array[Status] = numbers.map(Status(_))

  @Benchmark def ifChain: Int = total(numbers): n =>
    if n >= 100 && n < 200 then n + 1
    else if n >= 200 && n < 250 then n + 2
    else if n >= 250 && n < 300 then n + 3
    else if n >= 300 && n < 400 then n + 4
    else if n >= 400 && n < 450 then n + 5
    else if n >= 450 && n < 500 then n + 6
    else n + 7

  @Benchmark def innermost: Int = total(statuses):
    case n: Status.Interim     => n.value + 1
    case n: Status.Usual       => n.value + 2
    case n: Status.Rare        => n.value + 3
    case n: Status.Redirect    => n.value + 4
    case n: Status.Known       => n.value + 5
    case n: Status.Private     => n.value + 6
    case n: Status.ServerError => n.value + 7

  @Benchmark def byLevel: Int = total(statuses):
    case fine: Status.Fine =>
      fine match
        case n: Status.Interim => n.value + 1
        case success: Status.Success =>
          success match
            case n: Status.Usual => n.value + 2
            case n: Status.Rare  => n.value + 3
        case n: Status.Redirect => n.value + 4
    case failure: Status.Failure =>
      failure match
        case error: Status.ClientError =>
          error match
            case n: Status.Known   => n.value + 5
            case n: Status.Private => n.value + 6
        case n: Status.ServerError => n.value + 7

@State(Scope.Thread)
@OperationsPerInvocation(Size)
class Groups:
  import Http.{Final, Passing, Status}

  private val numbers: Array[Int] = samples(100 + _.nextInt(500))
  private val statuses: Array[Status] = numbers.map(Status(_))

  @Benchmark def ifChain: Int = total(numbers): n =>
    if n >= 200 && n < 300 || n >= 400 && n < 450 then n + 1
    else if n >= 100 && n < 200 || n >= 300 && n < 400 || n >= 500 && n < 600 then n * 3
    else n >> 1

  @Benchmark def typePatterns: Int = total(statuses):
    case n: Final          => n.value + 1
    case n: Passing        => n.value * 3
    case n: Status.Private => n.value >> 1
