<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.weir</groupId>
    <artifactId>plugins</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>testkit</artifactId>
  <description>Contract tests that any plugin inherits.</description>

  <dependencies>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>toolkit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>

  <properties>
    <weir.stage>${weir.home}/sdk</weir.stage>
    <weir.stageLibraries>none</weir.stageLibraries>
  </properties>
</project>
