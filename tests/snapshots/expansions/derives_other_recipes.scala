import upickle.default.ReadWriter

sealed opaque type Tag = String derives ReadWriter, zio.json.JsonCodec, play.api.libs.json.Format, own.Parse:
  case s if s.nonEmpty => type Word
