package service.model

import upickle.default.ReadWriter

/** The status code of a final HTTP response. */
sealed opaque type Status = Int derives ReadWriter {
  case n if n >= 200 && n < 300 => type Successful
  case n if n >= 300 && n < 400 => type Redirect
  case 404                      => val NotFound
  case n if n >= 400 && n < 500 => type ClientError
  case n if n >= 500 && n < 600 => type ServerError
}
