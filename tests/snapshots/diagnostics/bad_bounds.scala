sealed opaque type Word <: String = Int { case 0 => val Blank }

sealed opaque type Level = Int { case 0 => val Low: String }
