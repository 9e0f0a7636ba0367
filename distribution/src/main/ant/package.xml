<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays a release out in target/devsoa, and packs that folder as a zip and a tar.gz. -->
<project default="archives">
  <property name="home" location="${out}/devsoa"/>
  <property name="name" value="devsoa-${version}"/>
  <property name="api" location="${home}/api/devsoa-api-${version}"/>

  <target name="command">
    <delete dir="${home}"/>
    <copy todir="${home}/lib">
      <fileset dir="${checkout}/cli/target/lib"/>
      <fileset dir="${checkout}/distribution/src/main/launchers" includes="jvm.options,jvm.sh"/>
    </copy>
    <!-- The launcher tells builds apart by this. -->
    <checksum totalproperty="build.id" algorithm="SHA-256" todir="${out}/checksums" forceoverwrite="true">
      <fileset dir="${home}/lib"/>
    </checksum>
    <echo file="${home}/lib/build-id" message="${build.id}"/>
    <copy todir="${home}">
      <fileset dir="${checkout}/distribution/src/main/launchers" includes="devsoa,devsoa.cmd"/>
    </copy>
    <chmod file="${home}/devsoa" perm="755"/>
  </target>

  <target name="manual">
    <copy todir="${home}">
      <fileset dir="${checkout}" includes="README.md,docs/**,examples/**,wsdl/clients/**"
               excludes="**/node_modules/**,**/__pycache__/**"/>
    </copy>
    <copy todir="${home}/wsdl">
      <fileset dir="${checkout}/wsdl/src/main/resources/wsdl"/>
    </copy>
    <replace dir="${home}/docs" includes="**/*.md" encoding="UTF-8"
             token="../wsdl/src/main/resources/wsdl/" value="../wsdl/"/>
  </target>

  <!-- One jar for IDEs: the API in both dialects, and the kernel that it runs on. -->
  <target name="api">
    <property name="sources" location="${out}/api-sources"/>
    <delete dir="${sources}"/>
    <delete dir="${out}/apidocs"/>
    <copy todir="${sources}">
      <fileset dir="${checkout}/devs-engine/src/main/java"/>
      <fileset dir="${checkout}/devsjava-api/src/main/java"/>
      <fileset dir="${checkout}/devsjava-api/target/generated-sources/suite"/>
    </copy>
    <mkdir dir="${home}/api"/>
    <jar destfile="${api}.jar">
      <zipfileset src="${home}/lib/devs-engine-${version}.jar" excludes="META-INF/**"/>
      <zipfileset src="${home}/lib/devsjava-api-${version}.jar" excludes="META-INF/**"/>
    </jar>
    <jar destfile="${api}-sources.jar" basedir="${sources}"/>
    <javadoc destdir="${out}/apidocs" classpath="${jspecify}" source="17" encoding="UTF-8" docencoding="UTF-8"
             windowtitle="devsoa ${version}" useexternalfile="true" failonerror="true">
      <packageset dir="${sources}" excludes="devsoa/engine/**"/>
      <arg line="-quiet -notimestamp -Xdoclint:reference -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC"/>
    </javadoc>
    <jar destfile="${api}-javadoc.jar" basedir="${out}/apidocs"/>
  </target>

  <target name="archives" depends="command,manual,api">
    <delete file="${out}/${name}.zip"/>
    <delete file="${out}/${name}.tar.gz"/>
    <zip destfile="${out}/${name}.zip">
      <zipfileset dir="${home}" prefix="${name}" includes="devsoa" filemode="755"/>
      <zipfileset dir="${home}" prefix="${name}" excludes="devsoa"/>
    </zip>
    <tar destfile="${out}/${name}.tar.gz" compression="gzip" longfile="posix">
      <zipfileset src="${out}/${name}.zip"/>
    </tar>
  </target>
</project>
