<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>

  <files>
    <file>
      <source>${project.basedir}/src/main/bin/ddmpc</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.basedir}/src/main/bin/ddmpc.cmd</source>
      <outputDirectory>bin</outputDirectory>
    </file>
    <file>
      <source>${project.basedir}/src/archive/README.md</source>
    </file>
    <file>
      <source>${project.build.directory}/THIRD-PARTY.txt</source>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../experiments/studies</directory>
      <outputDirectory>studies</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../experiments/cluster</directory>
      <outputDirectory>cluster</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../docs</directory>
      <outputDirectory>docs</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../examples</directory>
      <outputDirectory>examples</outputDirectory>
      <excludes>
        <exclude>pom.xml</exclude>
        <exclude>**/target/**</exclude>
        <exclude>**/__pycache__/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../api/target</directory>
      <outputDirectory>docs/javadoc</outputDirectory>
      <includes>
        <include>*-${project.version}-javadoc.jar</include>
      </includes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <!-- The jars stay whole: JOptimizer's licence forbids passing on a changed copy. -->
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
    </dependencySet>
  </dependencySets>
</assembly>
