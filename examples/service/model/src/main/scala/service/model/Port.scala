package service.model

import upickle.core.Abort
import upickle.default.*

/** A TCP port. At run time it is a plain `Int`. */
sealed opaque type Port = Int {
  case 0                            => val Ephemeral
  case n if n >= 1 && n <= 1023     => type Privileged
  case n if n >= 1024 && n <= 65535 => type Unprivileged
}

object Port:
  given Reader[Port] = reader[Int].map(Port.either(_).fold(why => throw Abort(why), identity))
  given Writer[Port] = writer[Int].comap(_.value)
