import declared.*

def fee(bit: Option[Bit], rate: Double) = bit match
  case None           => 0
  case Some(Off | On) => rate
