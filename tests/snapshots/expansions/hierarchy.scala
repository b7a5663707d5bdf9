@scoped sealed opaque type Status = Int:
  case n if n >= 400 && n < 500 => type ClientError:
    case 404 => val NotFound
    @deprecated("use 429", "2.0") case 420 => val CalmDown
  case 503 => val Unavailable
