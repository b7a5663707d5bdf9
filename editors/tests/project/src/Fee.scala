package signs

def fee(n: Num): String = /* é😀 */ n match
  case Zero   => "none"
  case _: Pos => "é😀"
