<?xml version="1.0" encoding="UTF-8"?>
<!-- The recipe for sealed types, which each module inherits. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>service</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>model</module>
    <module>app</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.source>11</maven.compiler.source>
    <maven.compiler.target>11</maven.compiler.target>
    <scala.version>3.3.7</scala.version>
    <!-- scalac's options, with | between them. The compiler and sealed-gen both get them. -->
    <addScalacArgs>-encoding|UTF-8|-deprecation</addScalacArgs>
    <!-- A context flag for the sources of each module that this one depends on. -->
    <sealed-gen.context/>
    <sealed-gen.folder>${project.build.directory}/sealed-gen</sealed-gen.folder>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.scala-lang</groupId>
      <artifactId>scala3-library_3</artifactId>
      <version>${scala.version}</version>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>src/main/scala</sourceDirectory>
    <testSourceDirectory>src/test/scala</testSourceDirectory>

    <extensions>
      <extension>
        <groupId>kr.motd.maven</groupId>
        <artifactId>os-maven-plugin</artifactId>
        <version>1.7.1</version>
      </extension>
    </extensions>

    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <id>fetch-sealed-gen</id>
            <phase>initialize</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>sealed-gen</groupId>
                  <artifactId>sealed-gen</artifactId>
                  <version>0.1.0</version>
                  <type>exe</type>
                  <classifier>${os.detected.classifier}</classifier>
                  <overWrite>true</overWrite>
                  <outputDirectory>${sealed-gen.folder}</outputDirectory>
                  <destFileName>sealed-gen.exe</destFileName>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>sealed-gen-main</id>
            <phase>process-sources</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <chmod file="${sealed-gen.folder}/sealed-gen.exe" perm="+x"/>
                <echo file="${sealed-gen.folder}/main.arguments" encoding="UTF-8" message="--classpath=${toString:maven.compile.classpath}|${addScalacArgs}"/>
                <replace file="${sealed-gen.folder}/main.arguments" encoding="UTF-8" token="|" value="${line.separator}--scalac-option="/>
                <apply executable="${sealed-gen.folder}/sealed-gen.exe" dir="${project.basedir}" type="dir" failonerror="true">
                  <dirset dir="${project.basedir}" includes="src/main/scala"/>
                  <srcfile/>
                  <arg value="--out=${sealed-gen.folder}/main/expanded"/>
                  <arg value="@${sealed-gen.folder}/main.arguments"/>
                  <arg line="--layout=lines --scala=${scala.version} ${sealed-gen.context}"/>
                </apply>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>sealed-gen-test</id>
            <phase>process-test-sources</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <chmod file="${sealed-gen.folder}/sealed-gen.exe" perm="+x"/>
                <echo file="${sealed-gen.folder}/test.arguments" encoding="UTF-8" message="--classpath=${toString:maven.test.classpath}|${addScalacArgs}"/>
                <replace file="${sealed-gen.folder}/test.arguments" encoding="UTF-8" token="|" value="${line.separator}--scalac-option="/>
                <apply executable="${sealed-gen.folder}/sealed-gen.exe" dir="${project.basedir}" type="dir" failonerror="true">
                  <dirset dir="${project.basedir}" includes="src/test/scala"/>
                  <srcfile/>
                  <arg value="--out=${sealed-gen.folder}/test/expanded"/>
                  <arg value="@${sealed-gen.folder}/test.arguments"/>
                  <arg line="--layout=lines --scala=${scala.version} --context=src/main/scala ${sealed-gen.context}"/>
                </apply>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <groupId>net.alchim31.maven</groupId>
        <artifactId>scala-maven-plugin</artifactId>
        <version>4.9.5</version>
        <executions>
          <execution>
            <goals><goal>compile</goal><goal>testCompile</goal></goals>
          </execution>
        </executions>
        <configuration>
          <sourceDir>${sealed-gen.folder}/main</sourceDir>
          <testSourceDir>${sealed-gen.folder}/test</testSourceDir>
          <!-- The plugin also reads <sourceDirectory>. Scala comes only from the output, and Java from its own place. -->
          <includes>
            <include>expanded/**/*.scala</include>
            <include>**/*.java</include>
          </includes>
          <excludes>
            <exclude>expanded/**/*.java</exclude>
          </excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
