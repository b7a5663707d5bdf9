package bank

/** A whole number, by its sign. */
sealed type Num = Int {
  case 0          => val Zero
  /** Above zero. */
  case n if n > 0 => type Pos
  case _          => type Neg
}
