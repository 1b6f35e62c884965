<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.engine</artifactId>
  <description>Runs and swaps a pipeline, behind the safety gate.</description>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.support</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.engine.assembly</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.testkit</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>osgi.core</artifactId></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.cm</artifactId></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.metatype</artifactId></dependency>
    <dependency><groupId>org.hdrhistogram</groupId><artifactId>HdrHistogram</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.component</artifactId><version>1.5.1</version><scope>provided</scope></dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>checks</id>
      <build>
        <plugins>
          <plugin>
            <!-- Every branch of the safety package must be tested. -->
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <version>0.8.14</version>
            <configuration>
              <includes><include>org/efferent/engine/safety/*</include></includes>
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
