<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.weir</groupId>
    <artifactId>weir</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>plugins</artifactId>
  <description>The built-in plugins, and the libraries that plugins share.</description>

  <dependencies>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>engine-api</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <packaging>pom</packaging>

  <modules>
    <module>toolkit</module>
    <module>testkit</module>
    <module>distributions</module>
    <module>partial-buffer-sharing</module>
    <module>vacation-setup</module>
    <module>classic</module>
    <module>packet-and-cell-discard</module>
    <module>schemes</module>
    <module>block-loss</module>
    <module>dynamic-assignment</module>
    <module>controls</module>
    <module>buffers</module>
    <module>fec</module>
    <module>traces</module>
  </modules>

  <properties>
    <!-- Where a module's own jar is staged. The libraries override it. -->
    <weir.stage>${weir.home}/plugins</weir.stage>
    <weir.stageLibraries>package</weir.stageLibraries>
    <!-- A module that bundles libraries names those that it still shares. -->
    <weir.sharedLibraries/>
  </properties>

  <profiles>
    <profile>
      <id>stage</id>
      <activation>
        <file>
          <exists>src/main</exists>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <configuration>
              <stripVersion>true</stripVersion>
              <silent>true</silent>
            </configuration>
            <executions>
              <execution>
                <id>stage-jar</id>
                <phase>package</phase>
                <goals>
                  <goal>copy</goal>
                </goals>
                <configuration>
                  <artifactItems>
                    <artifactItem>
                      <groupId>${project.groupId}</groupId>
                      <artifactId>${project.artifactId}</artifactId>
                      <version>${project.version}</version>
                      <overWrite>true</overWrite>
                    </artifactItem>
                  </artifactItems>
                  <outputDirectory>${weir.stage}</outputDirectory>
                </configuration>
              </execution>
              <execution>
                <id>stage-libraries</id>
                <phase>${weir.stageLibraries}</phase>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <includeArtifactIds>${weir.sharedLibraries}</includeArtifactIds>
                  <outputDirectory>${weir.home}/plugins/lib</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
