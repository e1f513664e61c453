<?xml version="1.0" encoding="UTF-8"?>
<!-- The extension for a run of the tests. The one in the folder above describes a build. -->
<component-set>
  <components>
    <component>
      <role>org.apache.maven.execution.MojoExecutionListener</role>
      <role-hint>deeprepair</role-hint>
      <implementation>deeprepair.maven.TestRunListener</implementation>
    </component>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>deeprepair</role-hint>
      <implementation>deeprepair.maven.TestRunParticipant</implementation>
      <requirements>
        <requirement>
          <role>org.apache.maven.lifecycle.LifecycleExecutor</role>
          <field-name>lifecycle</field-name>
        </requirement>
        <requirement>
          <role>org.apache.maven.plugin.BuildPluginManager</role>
          <field-name>plugins</field-name>
        </requirement>
      </requirements>
    </component>
  </components>
</component-set>
