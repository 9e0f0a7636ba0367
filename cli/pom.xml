<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>devsoa</groupId>
    <artifactId>devsoa</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>cli</artifactId>

  <dependencies>
    <dependency>
      <groupId>devsoa</groupId>
      <artifactId>server</artifactId>
    </dependency>
    <dependency>
      <groupId>devsoa</groupId>
      <artifactId>client</artifactId>
    </dependency>
    <dependency>
      <groupId>devsoa</groupId>
      <artifactId>client-swing</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
    </dependency>
  </dependencies>

  <!-- Packaging leaves the whole command in target/lib: java -jar target/lib/cli.jar -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>devsoa.cli.Devsoa</mainClass>
              <addClasspath>true</addClasspath>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>gather-libraries</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <excludeArtifactIds>ecj</excludeArtifactIds>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>gather-compiler</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>ecj</includeArtifactIds>
              <outputDirectory>${project.build.directory}/signed</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy file="${project.build.directory}/${project.build.finalName}.jar"
                      tofile="${project.build.directory}/lib/cli.jar" overwrite="true"/>
                <!-- The JVM verifies a signed jar at every start, and keeps its classes out of the
                     class-data archive, so the compiler goes in without its signature. -->
                <fileset id="ecj" dir="${project.build.directory}/signed" includes="ecj-*.jar"/>
                <property name="ecj.jar" refid="ecj"/>
                <zip destfile="${project.build.directory}/lib/${ecj.jar}">
                  <zipfileset src="${project.build.directory}/signed/${ecj.jar}"
                              excludes="META-INF/*.SF,META-INF/*.RSA,META-INF/MANIFEST.MF"/>
                </zip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
