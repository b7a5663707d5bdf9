def level(bit: Option[declared.Bit]): Int =
  import declared.{Off, On}
  class MatchError
  bit match
    case Some(Off | On) => MatchError().hashCode
    case None           => 0
