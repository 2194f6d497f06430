package dev.cborasn1.nifi.services;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Map;
import org.apache.nifi.serialization.RecordReader;
import org.apache.nifi.serialization.RecordSetWriter;
import org.apache.nifi.serialization.WriteResult;
import org.apache.nifi.util.NoOpProcessor;
import org.apache.nifi.util.TestRunner;
import org.apache.nifi.util.TestRunners;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled schema utilities work with this module's few dependencies, on whichever NiFi runs the test. */
class PlainCborServicesTest {
    private static final String SCHEMA = """
            {"type": "record", "name": "r", "fields": [
              {"name": "a", "type": "int", "default": 0},
              {"name": "b", "type": {"type": "long", "logicalType": "timestamp-millis"}},
              {"name": "c", "type": {"type": "array", "items": "int"}, "default": []}]}""";

    /** {"a": 1, "b": 1(2), "c": [3]} */
    private static final byte[] CBOR = HexFormat.of().parseHex("a36161016162c10261638103");

    @ParameterizedTest
    @ValueSource(strings = {"infer-schema", "schema-text-property"})
    void readsAndWrites(String strategy) throws Exception {
        TestRunner runner = TestRunners.newTestRunner(NoOpProcessor.class);
        CborReader reader = new CborReader();
        CborRecordSetWriter writer = new CborRecordSetWriter();
        runner.addControllerService(
                "reader",
                reader,
                Map.of("schema-access-strategy", strategy, "schema-text", SCHEMA, "Date Format", "yyyy-MM-dd"));
        runner.addControllerService(
                "writer", writer, Map.of("Schema Write Strategy", "full-schema-attribute", "Time Encoding", "Epoch"));
        runner.assertValid(reader);
        runner.assertValid(writer);
        runner.enableControllerService(reader);
        runner.enableControllerService(writer);
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        try (RecordReader records = reader.createRecordReader(
                        Map.of(), new ByteArrayInputStream(CBOR), CBOR.length, runner.getLogger());
                RecordSetWriter set = writer.createWriter(
                        runner.getLogger(), writer.getSchema(Map.of(), records.getSchema()), out, Map.of())) {
            WriteResult result = set.write(records.createRecordSet());
            assertThat(result.getAttributes().get("avro.schema")).contains("timestamp-millis");
        }
        assertThat(out.toByteArray()).isEqualTo(CBOR);
    }
}
