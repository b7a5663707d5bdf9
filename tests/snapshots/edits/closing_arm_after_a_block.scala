import declared.*

def level(bit: Option[Bit], loud: Boolean): Int = bit match
  case None | Some(Off) => 0
  case Some(On) =>
    val base = 1
    if loud then base * 2
    else base
    end if
