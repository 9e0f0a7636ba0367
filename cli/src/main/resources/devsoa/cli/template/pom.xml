<?xml version="1.0" encoding="UTF-8"?>
<!-- For IDEs. devsoa needs only the sources. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>models</groupId>
  <artifactId>shop</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
  </properties>

  <dependencies>
    <dependency>
      <groupId>devsoa</groupId>
      <artifactId>devsjava-api</artifactId>
      <version>local</version>
      <scope>system</scope>
      <systemPath>${project.basedir}/.api/devsjava-api.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>devsoa</groupId>
      <artifactId>devs-engine</artifactId>
      <version>local</version>
      <scope>system</scope>
      <systemPath>${project.basedir}/.api/devs-engine.jar</systemPath>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>src</sourceDirectory>
  </build>
</project>
