<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tuplegraph</groupId>
    <artifactId>tuplegraph-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>tuplegraph-language</artifactId>
  <description>Queries as text, in openCypher's syntax</description>

  <properties>
    <module.name>dev.tuplegraph.language</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tuplegraph</groupId>
      <artifactId>tuplegraph-graph</artifactId>
    </dependency>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>cypher-v5-antlr-parser</artifactId>
      <version>5.26.30</version>
    </dependency>
    <!-- Regular expressions that match in linear time. -->
    <dependency>
      <groupId>com.google.re2j</groupId>
      <artifactId>re2j</artifactId>
      <version>1.8</version>
    </dependency>
    <dependency>
      <groupId>dev.tuplegraph</groupId>
      <artifactId>tuplegraph-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <!-- Only its feature files are read, so its own dependencies are left out. -->
    <dependency>
      <groupId>org.opencypher</groupId>
      <artifactId>tck</artifactId>
      <version>1.0.0-M23</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.cucumber</groupId>
      <artifactId>gherkin</artifactId>
      <version>43.0.0</version>
      <scope>test</scope>
    </dependency>
    <!-- Gherkin asks for a range of versions, which would let builds differ. -->
    <dependency>
      <groupId>io.cucumber</groupId>
      <artifactId>messages</artifactId>
      <version>35.0.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
