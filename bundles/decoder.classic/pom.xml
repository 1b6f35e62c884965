<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.decoder.classic</artifactId>
  <description>Decoders other than neural networks, and combiners of any decoders.</description>

  <properties><test.compiler>-XX:TieredStopAtLevel=4</test.compiler></properties>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.support</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.hipparchus</groupId><artifactId>hipparchus-core</artifactId></dependency>
    <dependency><groupId>tw.edu.ntu.csie</groupId><artifactId>libsvm</artifactId></dependency>
    <dependency><groupId>org.tribuo</groupId><artifactId>tribuo-regression-tree</artifactId></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.testkit</artifactId><version>${project.version}</version><scope>test</scope></dependency>
  </dependencies>
</project>
