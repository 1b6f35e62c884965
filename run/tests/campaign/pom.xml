<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.campaign</artifactId>
  <description>Whole set-ups on their emulators and a fake clock, under injected faults.</description>

  <properties>
    <test.compiler>-XX:TieredStopAtLevel=4</test.compiler>
    <fixtures>${root}/bundles/engine/src/test/java/org/efferent/engine/fixtures</fixtures>
  </properties>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.lab.training</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.dsp</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.engine</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.decoder.classic</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.decoder.gesture</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.decoder.neural</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.training.djl</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.control</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.simulation</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.simulation.devices</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.acquisition.scorpius</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.acquisition.cyton</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.acquisition.delsys</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.acquisition.myo</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.acquisition.otb</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.actuator.ilimb</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.actuator.orthosis</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.acquisition.imu</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.actuator.stimulator</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.testkit</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.testkit.serial</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.hdrhistogram</groupId><artifactId>HdrHistogram</artifactId><scope>test</scope></dependency>
    <dependency><groupId>us.hebi.matlab.mat</groupId><artifactId>mfl-core</artifactId><version>0.5.15</version><scope>test</scope></dependency>
  </dependencies>
</project>
