<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>zip</format>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>src/archive/testbed</source>
      <fileMode>0755</fileMode>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>src/archive</directory>
      <outputDirectory/>
      <excludes>
        <exclude>testbed</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${generated}</directory>
      <outputDirectory/>
      <includes>
        <include>completion/*</include>
        <include>licenses/*.txt</include>
        <include>licenses/*/*</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory/>
      <includes>
        <include>README.md</include>
        <include>docs/**</include>
        <include>data/**</include>
      </includes>
      <excludes>
        <exclude>data/pom.xml</exclude>
        <exclude>data/target/**</exclude>
        <exclude>**/__pycache__/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.simtestbed:testbed-cli</include>
      </includes>
      <outputFileNameMapping>testbed.jar</outputFileNameMapping>
    </dependencySet>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <outputDirectory>lib</outputDirectory>
      <excludes>
        <exclude>org.simtestbed:testbed-cli</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
