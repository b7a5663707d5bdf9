sbtPlugin := true

organization := "sealed-gen"
name := "sbt-sealed-gen"
version := "0.1.0"
description := "Expands sealed types before sbt compiles them"
licenses := Seq(License.Apache2)

Compile / unmanagedSourceDirectories += baseDirectory.value.getParentFile / "shared"
scalacOptions ++= Seq("-Xfatal-warnings", "-Xlint", "-deprecation", "-feature", "-unchecked")
Compile / packageDoc / publishArtifact := false
publishLocalConfiguration := publishLocalConfiguration.value.withOverwrite(true)
