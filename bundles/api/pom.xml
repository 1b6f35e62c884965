<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.api</artifactId>
  <description>The interfaces and value types that a plug-in needs.</description>
</project>
