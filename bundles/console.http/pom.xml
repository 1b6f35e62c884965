<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.console.http</artifactId>
  <description>The HTTP server, its guard, and the routes for status, state, log and configuration.</description>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.support</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.engine</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.runtime</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.testkit</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>osgi.core</artifactId></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.cm</artifactId></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.http.jetty12</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.http.servlet-api</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><scope>test</scope></dependency>
  </dependencies>
</project>
