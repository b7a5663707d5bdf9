package service

import scala.util.Try

import service.model.*
import upickle.default.read

def advice(status: Status): String = status match
  case _: Successful  => "is healthy"
  case _: Redirect    => "has moved"
  case NotFound       => "has no health check"
  case _: ClientError => "refused the probe"
  case _: ServerError => "is failing"

def report(json: String): String = Try(read[Probe](json)).fold(
  error => s"bad probe: ${Option(error.getCause).getOrElse(error).getMessage}",
  probe => s"${probe.host}:${probe.port.value} (${probe.port.caseName}) ${advice(probe.status)}"
)
