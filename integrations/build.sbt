// Publishes the binary, the sbt plugin and the Mill module under one version. The root Makefile's `publish` runs this.

val crateVersion = IO.readLines(file("../Cargo.toml")).find(_.startsWith("version = ")).get.split('"')(1)

ThisBuild / organization := "sealed-gen"
ThisBuild / version := crateVersion
ThisBuild / versionScheme := Some("early-semver")
ThisBuild / licenses := Seq(License.Apache2)
ThisBuild / publishTo := sys.env.get("REPOSITORY").filter(_.nonEmpty).map { place =>
  if (place.matches("https?://.*")) "given" at place
  else MavenCache("given", file(place.stripPrefix("file://").stripPrefix("file:")))
}

val publishing = Seq(
  Compile / packageDoc / publishArtifact := false,
  publishConfiguration := publishConfiguration.value.withOverwrite(true),
  publishLocalConfiguration := publishLocalConfiguration.value.withOverwrite(true),
  publishM2Configuration := publishM2Configuration.value.withOverwrite(true)
)

val plugin = publishing ++ Seq(
  Compile / unmanagedSourceDirectories += (ThisBuild / baseDirectory).value / "shared",
  Compile / sourceGenerators += Def.task {
    val source = (Compile / sourceManaged).value / "Release.scala"
    IO.write(source, s"""package sealedgen\nprivate[sealedgen] object Release { val Version = "${version.value}" }\n""")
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
    packagedArtifacts ++= { if (binaries.isEmpty) sys.error("BINARIES holds no .exe file") else binaries.toMap }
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
