package service

import service.model.*
import upickle.default.write

object Main:
  def main(args: Array[String]): Unit =
    println(report("""{"host": "web", "port": 443, "status": 204}"""))
    println(report("""{"host": "api", "port": 8080, "status": 503}"""))
    println(report("""{"host": "db", "port": 70000, "status": 200}"""))
    println(write(Probe("cache", Port(6379), Status.NotFound)))
    println(History.of("web").map(_.map(advice)))
    println(History.of("db"))
