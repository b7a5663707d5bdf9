import declared.*

def level(bit: Bit): Int = (bit: @annotation.switch) match
  case Off => 0
  case On  => 1
