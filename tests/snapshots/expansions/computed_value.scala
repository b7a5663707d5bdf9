object Limits:
  val most: Int = "100".toInt

sealed opaque type Level = Int { case Limits.most => val Full }
