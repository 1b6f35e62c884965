<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.framework</artifactId>
  <description>Tests that run as a bundle inside Felix, beside the real ones.</description>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.app</artifactId><version>${project.version}</version><type>pom</type></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.example</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>osgi.core</artifactId></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.cm</artifactId></dependency>
    <dependency><groupId>org.junit.platform</groupId><artifactId>junit-platform-launcher</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.test.junit5</artifactId><version>1.3.0</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration><skip>true</skip></configuration>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>test-jar</id>
            <goals><goal>test-jar</goal></goals>
            <configuration><testCases>junit5</testCases></configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-testing-maven-plugin</artifactId>
        <version>${bnd.version}</version>
        <configuration>
          <bndruns><bndrun>test.bndrun</bndrun></bndruns>
          <resolve>true</resolve>
          <failOnChanges>false</failOnChanges>
          <scopes><scope>compile</scope><scope>runtime</scope><scope>test</scope></scopes>
        </configuration>
        <executions><execution><goals><goal>testing</goal></goals></execution></executions>
      </plugin>
    </plugins>
  </build>
</project>
