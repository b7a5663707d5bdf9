package quickstart

/** An `Int`, split by its sign. No value is boxed. */
sealed type Num = Int {
  case 0          => val Zero
  case n if n > 0 => type Pos
  case _          => type Neg
}
