<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.simtestbed</groupId>
    <artifactId>testbed-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>testbed-study</artifactId>
  <description>Everything that a user can ask for, as a library.</description>

  <properties>
    <notLibrary>false</notLibrary>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.simtestbed</groupId>
      <artifactId>testbed-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.simtestbed</groupId>
      <artifactId>testbed-problems</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.simtestbed</groupId>
      <artifactId>testbed-solvers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.simtestbed</groupId>
      <artifactId>testbed-plots</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
    </dependency>
    <dependency>
      <groupId>org.simtestbed</groupId>
      <artifactId>testbed-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
