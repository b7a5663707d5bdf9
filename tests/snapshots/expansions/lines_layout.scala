// flags: --layout lines
sealed opaque type Size = Int {
  case 0          => val Naught
  case n if n > 0 => type Filled
}

def next(size: Size): Int = size.value + 1
