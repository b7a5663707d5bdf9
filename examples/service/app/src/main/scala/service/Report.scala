package service

import scala.util.Try

import service.model.*
import upickle.default.read

def advice(status: Status): String = status match
  case _: Status.Successful  => "is healthy"
  case _: Status.Redirect    => "has moved"
  case Status.NotFound       => "has no health check"
  case _: Status.ClientError => "refused the probe"
  case _: Status.ServerError => "is failing"

def report(json: String): String = Try(read[Probe](json)).fold(
  error => s"bad probe: ${Option(error.getCause).getOrElse(error).getMessage}",
  probe => s"${probe.host}:${probe.port.value} (${probe.port.caseName}) ${advice(probe.status)}"
)
