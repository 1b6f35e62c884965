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
  <description>Assembles, runs and swaps a pipeline, behind the safety gate.</description>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.testkit</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>osgi.core</artifactId></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.cm</artifactId></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.metatype</artifactId></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-core</artifactId></dependency>
    <dependency><groupId>org.hdrhistogram</groupId><artifactId>HdrHistogram</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.component</artifactId><version>1.5.1</version><scope>provided</scope></dependency>
  </dependencies>
</project>
