<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>cnf</relativePath>
  </parent>
  <artifactId>efferent</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>cnf</module>
    <module>bundles/api</module>
    <module>bundles/testkit</module>
    <module>bundles/engine</module>
    <module>bundles/serial</module>
    <module>bundles/testkit.serial</module>
    <module>bundles/wrap.djl</module>
    <module>bundles/acquisition.replay</module>
    <module>bundles/simulation</module>
    <module>bundles/dsp</module>
    <module>bundles/decoder.classic</module>
    <module>bundles/decoder.neural</module>
    <module>bundles/control</module>
    <module>bundles/actuator.virtual</module>
    <module>bundles/recording</module>
    <module>bundles/lab</module>
    <module>bundles/console</module>
    <module>bundles/cli</module>
    <module>run/launcher</module>
    <module>run/app</module>
    <module>run/example</module>
    <module>run/framework</module>
    <module>run/acceptance</module>
  </modules>
</project>
