class Shelf(capacity: Int):
  sealed opaque type Load = Int {
    case 0                           => val Bare
    case n if n > 0 && n <= capacity => type Fitting
  }
