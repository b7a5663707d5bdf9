sealed type NoName = Int { case _ => type }

sealed type Stray = Int { case _ => type Whole[A] }

object Host:
  sealed type Abstract
