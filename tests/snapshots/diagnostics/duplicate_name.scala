class Low

sealed opaque type Level = Int { case 0 => type Low }

object Level:
  def ordinal(level: Level): Int = 0
