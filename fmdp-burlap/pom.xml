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
  <artifactId>fmdp-burlap</artifactId>
  <description>BURLAP's value iteration as a solver plugin, and its comparison with exact.</description>

  <properties>
    <module.name>dev.fmdp.burlap</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.fmdp</groupId>
      <artifactId>fmdp-benchmarks</artifactId>
      <scope>provided</scope>
    </dependency>
    <!-- Value iteration needs none of its libraries, and their old EJML would clash with ours. -->
    <dependency>
      <groupId>edu.brown.cs.burlap</groupId>
      <artifactId>burlap</artifactId>
      <version>3.0.1</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.fmdp</groupId>
      <artifactId>fmdp-oracle</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/burlap-plugin.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>edu.brown.cs.burlap:burlap</artifact>
                  <includes>
                    <include>burlap/**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
