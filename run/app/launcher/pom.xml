<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.launcher</artifactId>
  <description>Starts Felix with a distribution's bundles, and runs one command in it.</description>

  <dependencies>
    <dependency><groupId>org.apache.felix</groupId><artifactId>org.apache.felix.framework</artifactId></dependency>
  </dependencies>
</project>
