sealed opaque type Status = Int:
  case n if n >= 400 && n < 500 => type Other:
    case 500 => val Internal
  case 404 => val NotFound

sealed type Cell = Int | String:
  case n: Int if n >= 0 => type Other
  case _                => type Label <: String

@scoped sealed opaque type Exit = Int { case 0 => val values; case _ => type Failed }
object Failed
