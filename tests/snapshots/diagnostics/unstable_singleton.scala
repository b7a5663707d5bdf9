object Limits:
  val Most = 100
  def least = 0

sealed opaque type Level = Int {
  case n if n == Limits.Most => val Full
  case Limits.least          => val Empty
}
