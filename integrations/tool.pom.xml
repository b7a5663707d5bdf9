<!-- Lets the Makefile fetch a program with the libraries that it needs. -->
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>sealed-gen</groupId>
  <artifactId>tool</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>${tool.group}</groupId>
      <artifactId>${tool.name}</artifactId>
      <version>${tool.version}</version>
    </dependency>
  </dependencies>
</project>
