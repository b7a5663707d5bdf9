import declared.*

def first(pair: (Small, Int)) = pair match
  case (small: Small, 0) => small
  case (other, _)        => other
