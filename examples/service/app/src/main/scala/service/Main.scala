package service

import service.model.*
import upickle.default.write

object Main:
  def main(args: Array[String]): Unit =
    println(report("""{"host": "web", "port": 443, "status": 204}"""))
    println(report("""{"host": "api", "port": 8080, "status": 503}"""))
    println(report("""{"host": "db", "port": 70000, "status": 200}"""))
    println(write(Probe("cache", Port(6379), NotFound)))
