// Publishes the binary, the sbt plugin and the Mill module under one version. The root Makefile's `publish` runs this.

val crateVersion = IO.readLines(file("../Cargo.toml")).find(_.startsWith("version = ")).get.split('"')(1)

inThisBuild(Publisher.settings)
Global / pgpSigningKey := Publisher.signingKey
ThisBuild / version := crateVersion
ThisBuild / versionScheme := Some("early-semver")
ThisBuild / licenses := Seq(License.Apache2)
ThisBuild / publishTo := sys.env.get("REPOSITORY").filter(_.nonEmpty).map { place =>
  if (place.matches("https?://.*")) "given" at place
  else MavenCache("given", file(place.stripPrefix("file://").stripPrefix("file:")))
}

val publishing = Seq(
  // A plugin has a few settings and no API to speak of, so its javadoc jar holds the manual's page on them.
  Compile / packageDoc / mappings := Seq((ThisBuild / baseDirectory).value / "../docs/builds.md" -> "builds.md"),
  publishConfiguration := publishConfiguration.value.withOverwrite(true),
  publishLocalConfiguration := publishLocalConfiguration.value.withOverwrite(true),
  publishM2Configuration := publishM2Configuration.value.withOverwrite(true)
)

val plugin = publishing ++ Seq(
  Compile / unmanagedSourceDirectories += (ThisBuild / baseDirectory).value / "shared",
  Compile / sourceGenerators += Def.task {
    val source = (Compile / sourceManaged).value / "Release.scala"
    val members = s"""val Group = "${organization.value}"; val Version = "${version.value}""""
    IO.write(source, s"package sealedgen\nprivate[sealedgen] object Release { $members }\n")
    Seq(source)
  },
  scalacOptions ++= Seq("-deprecation", "-feature", "-unchecked")
)

/** The files `CLASSIFIER.exe` in the folder BINARIES. Maven gives a native program that type on every system. */
val binaries = sys.env.get("BINARIES").toSeq.flatMap(folder => (file(folder) * "*.exe").get).map { program =>
  Artifact("sealed-gen", "exe", "exe", program.base) -> program
}

lazy val root = project.in(file(".")).aggregate(binary, forSbt, forMill).settings(publish / skip := true)

lazy val binary = project
  .in(file("target/binary"))
  .settings(
    publishing,
    name := "sealed-gen",
    description := "The sealed-gen command, with a classifier for each system",
    crossPaths := false,
    autoScalaLibrary := false,
    Compile / publishArtifact := false,
    artifacts ++= binaries.map(_._1),
    // With any other packaging, Maven Central would ask for a main artifact, sources and javadoc.
    pomPostProcess := { pom =>
      val fields = pom.child.map(field => if (field.label == "packaging") <packaging>pom</packaging> else field)
      pom.asInstanceOf[scala.xml.Elem].copy(child = fields)
    },
    packagedArtifacts ++= {
      if (binaries.isEmpty) sys.error("BINARIES holds no .exe file")
      val folder = target.value
      // A signature is written beside its file, so a copy is published.
      binaries.toMap.map { case (artifact, program) =>
        val copy = folder / program.name
        IO.copyFile(program, copy)
        artifact -> copy
      }
    }
  )

lazy val forSbt = project
  .in(file("sbt"))
  .settings(
    plugin,
    sbtPlugin := true,
    name := "sbt-sealed-gen",
    description := "Expands sealed types before sbt compiles them",
    scalacOptions ++= Seq("-Xfatal-warnings", "-Xlint")
  )

lazy val forMill = project
  .in(file("mill"))
  .settings(
    plugin,
    name := "mill-sealed-gen",
    description := "Expands sealed types before Mill compiles them",
    // The version that Mill 1.1.5 compiles builds with.
    scalaVersion := "3.8.2",
    Compile / scalaSource := baseDirectory.value / "src",
    libraryDependencies += "com.lihaoyi" %% "mill-libs-scalalib" % "1.1.5" % Provided,
    // Mill mixes Scala 2.13 and Scala 3 builds of some libraries.
    conflictWarning := ConflictWarning.disable,
    scalacOptions ++= Seq("-Werror", "-Wunused:all")
  )
