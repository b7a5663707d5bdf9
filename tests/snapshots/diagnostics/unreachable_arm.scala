import declared.*

def otherCase(n: Pos) = n match
  case _: Neg => -1
  case _: Pos => 1
