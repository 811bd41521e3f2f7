<?xml version="1.0" encoding="UTF-8"?>
<!-- The plugin and the libraries that plain ImageJ lacks, laid out to unzip into its folder. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.1.0">
  <id>imagej</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>jars</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.scijava:scijava-common</include>
        <include>org.scijava:parsington</include>
        <include>net.imglib2:imglib2</include>
        <include>org.ejml:ejml-core</include>
        <include>org.ejml:ejml-ddense</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
