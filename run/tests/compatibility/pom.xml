<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.compatibility</artifactId>
  <description>Holds packages, commands, settings, routes and stored files to what is released.</description>
  <properties><fixtures>${root}/run/tests/acceptance/src/test/java/org/efferent/acceptance/fixtures</fixtures></properties>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.engine.assembly</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.app</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope></dependency>
    <dependency><groupId>biz.aQute.bnd</groupId><artifactId>biz.aQute.bndlib</artifactId><version>${bnd.version}</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <efferent.distribution>${root}/run/app/${build.folder}/distribution</efferent.distribution>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
