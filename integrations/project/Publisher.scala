import java.nio.charset.StandardCharsets.UTF_8
import java.util.Properties

import sbt._
import sbt.Keys._

/** The group and the POM fields, from `publisher.properties` or the file that PUBLISHER names. */
object Publisher {
  private val source = file(sys.env.get("PUBLISHER").filter(_.nonEmpty).getOrElse("publisher.properties"))
  private val properties = new Properties
  IO.reader(source, UTF_8)(properties.load)

  val signingKey: Option[String] = sys.env.get("SIGNING_KEY").filter(_.nonEmpty)

  /** Under `--warn`, sbt does not say why a build failed to load. */
  private def refuse(reason: String): Nothing = {
    System.err.println(s"$source: $reason")
    throw new MessageOnlyException(reason)
  }

  private def field(name: String): Option[String] = Option(properties.getProperty(name)).map(_.trim).filter(_.nonEmpty)

  /** A signed release is meant for Maven Central, which would refuse it without the field only after the upload. */
  private def fieldForCentral(name: String): Option[String] = field(name).orElse {
    if (signingKey.isDefined) refuse(s"a signed release needs `$name`") else None
  }

  private val group = field("group").filter(_.matches("[\\w.-]+")).getOrElse {
    refuse("`group` must be letters, digits, dots and hyphens, such as io.github.acme")
  }

  val settings: Seq[Setting[_]] = Seq(
    organization := group,
    homepage := fieldForCentral("url").map(url),
    scmInfo := homepage.value.zip(fieldForCentral("repository")).headOption.map { case (page, repository) =>
      ScmInfo(page, s"scm:git:$repository")
    },
    developers := (for {
      name <- fieldForCentral("developer.name")
      email <- fieldForCentral("developer.email")
      page <- homepage.value
    } yield Developer(email, name, email, page)).toList
  )
}
