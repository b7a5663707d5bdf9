ThisBuild / scalaVersion := "3.3.7"

lazy val model = project.settings(libraryDependencies += "com.lihaoyi" %% "upickle" % "4.4.3")

lazy val app = project.dependsOn(model).settings(libraryDependencies += "org.scalameta" %% "munit" % "1.0.0" % Test)
