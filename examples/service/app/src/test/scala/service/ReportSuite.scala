package service

import service.model.*

class ReportSuite extends munit.FunSuite:
  test("the first case that matches owns a value"):
    assertEquals(advice(Status(404)), "has no health check")
    assertEquals(Status.ClientError.from(404).map(_.caseName), Some("NotFound"))

  test("a status that is out of range is refused"):
    assert(report("""{"host": "web", "port": 80, "status": 999}""").startsWith("bad probe"))
