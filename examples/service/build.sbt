ThisBuild / scalaVersion := "3.3.7"

lazy val model = project.settings(
  libraryDependencies += "com.lihaoyi" %% "upickle" % "4.4.3",
  libraryDependencies += "org.tpolecat" %% "doobie-core" % "1.0.0-RC10"
)

lazy val app = project.dependsOn(model).settings(
  libraryDependencies += "com.h2database" % "h2" % "2.3.232",
  libraryDependencies += "org.scalameta" %% "munit" % "1.0.0" % Test
)
