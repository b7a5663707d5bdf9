import declared.*

def cost(size: Size, gift: Option[Int], fast: Boolean): Int = (size, gift, fast) match
  case (_: Small, Some(n), _) => n
  case (_: Small, None, _)    => 0
  case (_: Large, _, true)    => 20
  case (_: Large, _, false)   => 10
