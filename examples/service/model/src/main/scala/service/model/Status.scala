package service.model

import upickle.core.Abort
import upickle.default.*

/** The status code of a final HTTP response. */
sealed opaque type Status = Int {
  case n if n >= 200 && n < 300 => type Successful
  case n if n >= 300 && n < 400 => type Redirect
  case 404                      => val NotFound
  case n if n >= 400 && n < 500 => type ClientError
  case n if n >= 500 && n < 600 => type ServerError
}

object Status:
  given Reader[Status] = reader[Int].map(Status.either(_).fold(why => throw Abort(why), identity))
  given Writer[Status] = writer[Int].comap(_.value)
