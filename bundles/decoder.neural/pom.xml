<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.decoder.neural</artifactId>
  <description>Neural decoders, run in Java.</description>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.support</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.hipparchus</groupId><artifactId>hipparchus-core</artifactId></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.testkit</artifactId><version>${project.version}</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- javac always warns of an incubating module, and hides part of it under a release flag.
             So the classes that use it compile apart, and all others keep every check. -->
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration><excludes><exclude>**/inference/Vector*.java</exclude></excludes></configuration>
          </execution>
          <execution>
            <id>vector</id>
            <phase>compile</phase>
            <goals><goal>compile</goal></goals>
            <configuration>
              <includes><include>**/inference/Vector*.java</include></includes>
              <release combine.self="override"/>
              <source>${maven.compiler.release}</source>
              <target>${maven.compiler.release}</target>
              <showWarnings>false</showWarnings>
              <compilerArgs><arg>--add-modules=jdk.incubator.vector</arg><arg>-implicit:none</arg></compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration><argLine>-XX:+UseSerialGC --add-modules=jdk.incubator.vector</argLine></configuration>
      </plugin>
    </plugins>
  </build>
</project>
