<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.engine.assembly</artifactId>
  <description>Profiles, plans, chains and model files, and what front ends see of the engine. No threads.</description>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.support</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.testkit</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-core</artifactId></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-databind</artifactId></dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>checks</id>
      <build>
        <plugins>
          <plugin>
            <!-- Every branch of the dose check must be tested. -->
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <version>0.8.14</version>
            <configuration>
              <includes><include>org/efferent/engine/dose/*</include></includes>
              <append>false</append>
              <rules><rule><limits><limit><counter>BRANCH</counter><value>MISSEDCOUNT</value><maximum>0</maximum></limit></limits></rule></rules>
            </configuration>
            <executions><execution><goals><goal>prepare-agent</goal><goal>report</goal><goal>check</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration><argLine>@{argLine} -XX:+UseSerialGC ${test.compiler}</argLine></configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
