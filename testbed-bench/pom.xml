<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.simtestbed</groupId>
    <artifactId>testbed-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>testbed-bench</artifactId>
  <description>Benchmarks. Nothing depends on this module.</description>

  <properties>
    <jmh.version>1.37</jmh.version>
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
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>ca.umontreal.iro.simul</groupId>
      <artifactId>ssj</artifactId>
      <version>3.3.2</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <!-- A benchmark runs with this jar and the command line's, which brings the libraries, on the class path. -->
    <finalName>bench</finalName>
  </build>

  <profiles>
    <!-- Generates JMH's harness and gathers the libraries, which an ordinary build has no use for. -->
    <profile>
      <id>bench</id>
      <build>
        <!-- A folder of its own, or classes compiled without the harness would count as up to date. -->
        <directory>${project.basedir}/target/jmh</directory>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths>
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <outputDirectory>${project.build.directory}</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
