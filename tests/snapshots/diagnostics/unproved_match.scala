import declared.*

def halfTyped(bit: Bit) = ) bit match
  case Off => 0
