<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.fmdp</groupId>
    <artifactId>fmdp-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>fmdp-hidden</artifactId>
  <description>Beliefs, solvers and fits for components whose state is hidden.</description>

  <properties>
    <module.name>dev.fmdp.hidden</module.name>
    <!-- The other modules wait for these tests, so they take both cores. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.fmdp</groupId>
      <artifactId>fmdp-learning</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.fmdp</groupId>
      <artifactId>fmdp-oracle</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
