import declared.*

def level(bit: Option[Bit]): Int = bit match
  case None      => -1
  case Some(Off) => 0
  case Some(On)  => 1
