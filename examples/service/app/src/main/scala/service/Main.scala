package service

import scala.util.Try

import service.model.*
import upickle.default.{read, write}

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

object Main:
  def main(args: Array[String]): Unit =
    println(report("""{"host": "web", "port": 443, "status": 204}"""))
    println(report("""{"host": "api", "port": 8080, "status": 503}"""))
    println(report("""{"host": "db", "port": 70000, "status": 200}"""))
    println(write(Probe("cache", Port(6379), NotFound)))
