<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>full</id>
  <formats><format>zip</format></formats>
  <baseDirectory>efferent-${project.version}</baseDirectory>
  <files>
    <file><source>${distribution}/efferent</source><fileMode>0755</fileMode></file>
    <file><source>${distribution}/efferent.cmd</source><fileMode>0644</fileMode><lineEnding>crlf</lineEnding></file>
    <file><source>${root}/README.md</source><fileMode>0644</fileMode></file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${distribution}</directory>
      <outputDirectory/>
      <excludes><exclude>efferent</exclude><exclude>efferent.cmd</exclude></excludes>
      <useDefaultExcludes>false</useDefaultExcludes>
    </fileSet>
    <fileSet><directory>${root}/docs</directory><outputDirectory>docs</outputDirectory></fileSet>
  </fileSets>
</assembly>
