<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cborasn1</groupId>
    <artifactId>nifi-cbor-asn1</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>nifi-cbor-asn1-nar</artifactId>
  <packaging>nar</packaging>
  <description>The one file that users install.</description>
  <dependencies>
    <dependency>
      <groupId>dev.cborasn1</groupId>
      <artifactId>nifi-cbor-asn1-services</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.cborasn1</groupId>
      <artifactId>nifi-cbor-asn1-processors</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.nifi</groupId>
      <artifactId>nifi-standard-services-api-nar</artifactId>
      <version>${nifi.version}</version>
      <type>nar</type>
    </dependency>
  </dependencies>
</project>
