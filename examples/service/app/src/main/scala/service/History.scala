package service

import cats.effect.IO
import cats.effect.unsafe.implicits.global
import doobie.*
import doobie.implicits.*
import service.model.Status

/** The statuses of past probes, in a database that other programs write to as well. */
object History:
  private val database = Transactor.fromDriverManager[IO]("org.h2.Driver", "jdbc:h2:mem:probes", "", "", None)

  private val fill = for
    _ <- sql"create table probes (host text, status int)".update.run
    _ <- sql"insert into probes values ('web', 200), ('web', ${Status.NotFound}), ('db', 42)".update.run
  yield ()

  /** A row that holds no status is refused, in the words of the declaration. */
  def of(host: String): Either[String, List[Status]] =
    val statuses = sql"select status from probes where host = $host".query[Status].to[List]
    fill.flatMap(_ => statuses).transact(database).attempt.unsafeRunSync().left.map(_.getMessage)
