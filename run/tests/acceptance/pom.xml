<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.acceptance</artifactId>
  <description>Tests that run the built distribution as a user does.</description>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.engine.assembly</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.testkit</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.app</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.example</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.archive</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.seleniumhq.selenium</groupId><artifactId>selenium-chrome-driver</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.simulation.devices</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.console.http</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.commonmark</groupId><artifactId>commonmark</artifactId><version>0.21.0</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <efferent.distribution>${root}/run/app/${build.folder}/distribution</efferent.distribution>
            <maven.home>${maven.home}</maven.home>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
