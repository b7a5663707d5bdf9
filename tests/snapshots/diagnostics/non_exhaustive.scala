import declared.*

def partOfACase(n: Num) = n match
  case Zero | _: Neg   => 0
  case p: Pos if p > 1 => 1

def behindAGuard(bit: Bit, ready: Boolean) = bit match
  case Off         => 0
  case On if ready => 1

def nested(a: Bit, b: Option[Bit]) = (a, b) match
  case (Off, _) => 0

def literal(sizes: List[Size]) = sizes.map { case _: Small => 0 }

def value(pair: (Bit, Int)) =
  val (On, count) = pair
  count
