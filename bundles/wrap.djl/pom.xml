<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.efferent</groupId>
    <artifactId>org.efferent.parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>org.efferent.wrap.djl</artifactId>
  <description>The Deep Java Library with its PyTorch and ONNX Runtime engines, offline.</description>

  <!-- The native libraries are too large to pack into a jar at each build, so they go in a folder beside it.
       A profile below names this platform's; without one the bundle builds, and refuses when asked for an engine. -->
  <properties>
    <natives>${project.build.directory}/natives</natives>
    <natives.skip>true</natives.skip>
    <pytorch.platform>none</pytorch.platform>
    <onnx.platform>none</onnx.platform>
  </properties>

  <dependencies>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.efferent</groupId><artifactId>org.efferent.support</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>osgi.core</artifactId></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId></dependency>
    <dependency><groupId>ai.djl</groupId><artifactId>api</artifactId><version>${djl.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>ai.djl.pytorch</groupId><artifactId>pytorch-engine</artifactId><version>${djl.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>ai.djl.onnxruntime</groupId><artifactId>onnxruntime-engine</artifactId><version>${djl.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>com.microsoft.onnxruntime</groupId><artifactId>onnxruntime</artifactId><version>${onnxruntime.version}</version><scope>provided</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <configuration><skip>${natives.skip}</skip></configuration>
        <executions>
          <execution>
            <id>pytorch</id>
            <phase>generate-resources</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <outputDirectory>${natives}/pytorch</outputDirectory>
              <artifactItems>
                <artifactItem><groupId>ai.djl.pytorch</groupId><artifactId>pytorch-native-cpu</artifactId><version>${pytorch.version}</version><classifier>${pytorch.platform}</classifier></artifactItem>
                <artifactItem><groupId>ai.djl.pytorch</groupId><artifactId>pytorch-jni</artifactId><version>${pytorch.version}-${djl.version}</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
          <execution>
            <id>onnxruntime</id>
            <phase>generate-resources</phase>
            <goals><goal>unpack</goal></goals>
            <configuration>
              <outputDirectory>${natives}/onnxruntime</outputDirectory>
              <artifactItems>
                <artifactItem>
                  <groupId>com.microsoft.onnxruntime</groupId><artifactId>onnxruntime</artifactId><version>${onnxruntime.version}</version>
                  <includes>ai/onnxruntime/native/${onnx.platform}/*,ThirdPartyNotices.txt</includes>
                  <excludes>**/*.pdb,**/*.dSYM</excludes>
                  <fileMappers><fileMapper implementation="org.codehaus.plexus.components.io.filemappers.FlattenFileMapper"/></fileMappers>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>linux-x86_64</id>
      <activation><os><name>linux</name><arch>amd64</arch></os></activation>
      <properties><natives.skip>false</natives.skip><pytorch.platform>linux-x86_64</pytorch.platform><onnx.platform>linux-x64</onnx.platform></properties>
    </profile>
    <profile>
      <id>linux-aarch64</id>
      <activation><os><name>linux</name><arch>aarch64</arch></os></activation>
      <properties><natives.skip>false</natives.skip><pytorch.platform>linux-aarch64</pytorch.platform><onnx.platform>linux-aarch64</onnx.platform></properties>
    </profile>
    <profile>
      <id>osx-aarch64</id>
      <activation><os><family>mac</family><arch>aarch64</arch></os></activation>
      <properties><natives.skip>false</natives.skip><pytorch.platform>osx-aarch64</pytorch.platform><onnx.platform>osx-aarch64</onnx.platform></properties>
    </profile>
    <profile>
      <id>win-x86_64</id>
      <activation><os><family>windows</family><arch>amd64</arch></os></activation>
      <properties><natives.skip>false</natives.skip><pytorch.platform>win-x86_64</pytorch.platform><onnx.platform>win-x64</onnx.platform></properties>
    </profile>
  </profiles>
</project>
