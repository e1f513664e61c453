<!-- Runs Defects4J's build steps on a copy of a checkout, for src/project/layouts/ant_steps.c. -->
<project default="steps">
  <target name="steps">
    <javac srcdir="${deeprepair.shipped}" destdir="${deeprepair.classes}" includeantruntime="true"/>
    <ant antfile="${d4j.home}/framework/projects/defects4j.build.xml" dir="${deeprepair.copy}"
         target="compile.tests" inheritAll="false">
      <property name="basedir" value="${deeprepair.copy}"/>
      <property name="build.compiler" value="deeprepair.ant.RecordingCompiler"/>
    </ant>
  </target>
</project>
