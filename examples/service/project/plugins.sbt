addSbtPlugin("sealed-gen" % "sbt-sealed-gen" % "0.1.0")
