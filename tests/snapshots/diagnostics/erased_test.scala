import declared.*

def instance(n: Int) = n.isInstanceOf[Pos]

def argument(value: Option[Int]) = value match
  case _: Some[Pos] => true
  case _            => false
