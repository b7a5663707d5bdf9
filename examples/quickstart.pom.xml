<!-- Lets `make example` fetch scalac. -->
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>sealed-gen</groupId>
  <artifactId>quickstart</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>org.scala-lang</groupId>
      <artifactId>scala3-compiler_3</artifactId>
      <version>${scala.version}</version>
    </dependency>
  </dependencies>
</project>
