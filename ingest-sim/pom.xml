<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.ritmo</groupId>
    <artifactId>ritmo</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ritmo-ingest-sim</artifactId>
  <description>Sources of frames: recording readers, a simulated ward, and their replay into Kafka.</description>

  <dependencies>
    <dependency>
      <groupId>dev.ritmo</groupId>
      <artifactId>ritmo-signal-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ritmo</groupId>
      <artifactId>ritmo-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
  </dependencies>
</project>
