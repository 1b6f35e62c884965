<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.archive</artifactId>
  <description>The licence notices of the distribution's libraries and, with -Parchive, its zip.</description>

  <properties>
    <distribution>${root}/run/app/${build.folder}/distribution</distribution>
    <archive.suffix/>
  </properties>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.app</artifactId><version>${project.version}</version><type>pom</type></dependency>
    <!-- Libraries that bundles embed with provided scope. The build fails if one with classes is missing here. -->
    <dependency><groupId>ai.djl</groupId><artifactId>api</artifactId><version>${djl.version}</version></dependency>
    <dependency><groupId>ai.djl.pytorch</groupId><artifactId>pytorch-engine</artifactId><version>${djl.version}</version></dependency>
    <dependency><groupId>ai.djl.onnxruntime</groupId><artifactId>onnxruntime-engine</artifactId><version>${djl.version}</version></dependency>
    <dependency><groupId>biz.aQute.bnd</groupId><artifactId>biz.aQute.resolve</artifactId><version>${bnd.version}</version></dependency>
    <dependency><groupId>com.microsoft.onnxruntime</groupId><artifactId>onnxruntime</artifactId><version>${onnxruntime.version}</version></dependency>
    <dependency><groupId>io.jhdf</groupId><artifactId>jhdf</artifactId></dependency>
    <dependency><groupId>org.hdrhistogram</groupId><artifactId>HdrHistogram</artifactId></dependency>
    <dependency><groupId>org.tribuo</groupId><artifactId>tribuo-regression-tree</artifactId></dependency>
    <dependency><groupId>org.webjars.npm</groupId><artifactId>uplot</artifactId></dependency>
    <dependency><groupId>tw.edu.ntu.csie</groupId><artifactId>libsvm</artifactId></dependency>
  </dependencies>

  <build>
    <resources><resource><directory>src/main/resources</directory><filtering>true</filtering></resource></resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <classpathScope>compile</classpathScope>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>org.efferent.archive.Licences</argument>
                <argument>${distribution}</argument>
                <argument>${settings.localRepository}</argument>
                <argument>${distribution}/licences</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>archive</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-assembly-plugin</artifactId>
            <version>3.7.1</version>
            <configuration>
              <descriptors><descriptor>zip.xml</descriptor></descriptors>
              <finalName>efferent-${project.version}${archive.suffix}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <recompressZippedFiles>false</recompressZippedFiles>
              <attach>false</attach>
            </configuration>
            <executions><execution><phase>package</phase><goals><goal>single</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
