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
  <artifactId>fmdp-testkit</artifactId>
  <description>Contract tests for plugins to extend.</description>

  <properties>
    <module.name>dev.fmdp.testkit</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.fmdp</groupId>
      <artifactId>fmdp-solvers</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.fmdp</groupId>
      <artifactId>fmdp-learning</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.fmdp</groupId>
      <artifactId>fmdp-hidden</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.fmdp</groupId>
      <artifactId>fmdp-oracle</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
