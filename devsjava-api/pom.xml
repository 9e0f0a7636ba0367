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

  <artifactId>devsjava-api</artifactId>

  <properties>
    <!-- The legacy classes keep the raw types and the equals and hashCode that models expect. -->
    <lint>all,-processing,-serial,-path,-classfile,-rawtypes,-unchecked,-overrides</lint>
    <!-- Models are equal by name, so their identity is compared with ==. -->
    <errorprone.options>-Xep:ReferenceEquality:OFF -XepExcludedPaths:(?!.*/src/main/java/devsoa/api/).*</errorprone.options>
    <suite.sources>${project.build.directory}/generated-sources/suite</suite.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>devsoa</groupId>
      <artifactId>devs-engine</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The DEVS-Suite dialect is the DEVSJAVA source under other package names. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>suite-dialect</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${suite.sources}" quiet="true"/>
                <copy todir="${suite.sources}" encoding="UTF-8" preservelastmodified="true">
                  <fileset dir="${project.build.sourceDirectory}"
                           includes="genDevs/**,simView/**,twoDCellSpace/**"
                           excludes="twoDCellSpace/CellNames.java"/>
                  <firstmatchmapper>
                    <globmapper from="genDevs/*" to="model/*" handledirsep="true"/>
                    <globmapper from="simView/*" to="view/modeling/*" handledirsep="true"/>
                    <globmapper from="twoDCellSpace/*" to="model/modeling/CAModels/*" handledirsep="true"/>
                  </firstmatchmapper>
                  <filterchain>
                    <tokenfilter>
                      <replaceregex pattern="\bgenDevs\b" replace="model" flags="g"/>
                      <replaceregex pattern="\bsimView\b" replace="view.modeling" flags="g"/>
                      <replaceregex pattern="\btwoDCellSpace\b" replace="model.modeling.CAModels" flags="g"/>
                    </tokenfilter>
                  </filterchain>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>suite-dialect</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${suite.sources}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
