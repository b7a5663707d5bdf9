package service.model

import doobie.Meta
import upickle.default.ReadWriter

/** The status code of a final HTTP response. */
@scoped sealed opaque type Status = Int derives ReadWriter, Meta:
  case n if n >= 200 && n < 300 => type Successful
  case n if n >= 300 && n < 400 => type Redirect
  case n if n >= 400 && n < 500 => type ClientError:
    case 404 => val NotFound
  case n if n >= 500 && n < 600 => type ServerError
  case n                        => invalid(s"$n is not the status of a final response")
