<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ddmpc</groupId>
    <artifactId>ddmpc</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>ddmpc-benchmarks</artifactId>
  <description>JMH benchmarks and the bench command</description>

  <dependencies>
    <dependency>
      <groupId>org.ddmpc</groupId>
      <artifactId>ddmpc-experiments</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>1.37</version>
    </dependency>
  </dependencies>
</project>
