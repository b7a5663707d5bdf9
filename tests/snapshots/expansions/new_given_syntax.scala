// flags: --scala 3.7.4 --scalac-option -source:future
sealed opaque type Count = Int { case n if n > 0 => type Many }
