import scala.reflect.TypeTest

object Signs:
  opaque type Nat <: Int = Int
  opaque type Neg <: Int = Int
  @complete[(Nat, Neg)] type Sign = Int

  given TypeTest[Int, Nat] = n => if n >= 0 then Some(n) else None
  given TypeTest[Int, Neg] = n => if n < 0 then Some(n) else None
