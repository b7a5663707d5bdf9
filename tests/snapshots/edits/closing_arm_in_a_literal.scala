import declared.*

def levels(bits: List[Option[Bit]]): List[Int] = bits.map {
  case None | Some(Off) => 0
  case Some(On)         => 1
}

def lit(bits: List[Option[Bit]]): List[Int] = bits.collect { case Some(On) => 1 }
