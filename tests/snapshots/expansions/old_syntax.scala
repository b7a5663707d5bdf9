// flags: --scalac-option -old-syntax
sealed opaque type Count = Int { case n if n > 0 => type Many }
