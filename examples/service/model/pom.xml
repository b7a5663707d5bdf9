<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>service</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>model</artifactId>

  <dependencies>
    <dependency>
      <groupId>com.lihaoyi</groupId>
      <artifactId>upickle_3</artifactId>
      <version>4.4.3</version>
    </dependency>
    <dependency>
      <groupId>org.tpolecat</groupId>
      <artifactId>doobie-core_3</artifactId>
      <version>1.0.0-RC10</version>
    </dependency>
  </dependencies>
</project>
