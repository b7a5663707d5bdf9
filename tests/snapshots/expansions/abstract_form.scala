trait Peano:
  sealed type Nat
  type Succ <: Nat
  val Zero: Nat

object Ints extends Peano:
  sealed opaque type Nat = Int {
    case 0          => val Zero
    case n if n > 0 => type Succ
  }
