package service.model

import upickle.default.ReadWriter

/** A TCP port. At run time it is a plain `Int`. */
sealed opaque type Port = Int derives ReadWriter {
  case 0                            => val Ephemeral
  case n if n >= 1 && n <= 1023     => type Privileged
  case n if n >= 1024 && n <= 65535 => type Unprivileged
}
