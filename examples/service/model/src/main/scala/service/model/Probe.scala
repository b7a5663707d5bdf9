package service.model

import upickle.default.ReadWriter

/** What a health check got from one server. */
final case class Probe(host: String, port: Port, status: Status) derives ReadWriter
