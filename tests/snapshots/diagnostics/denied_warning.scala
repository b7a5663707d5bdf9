// flags: --scalac-option -Wconf:any:error --message-format short
import declared.*

def level(bit: Bit) = bit match
  case Off => 0
