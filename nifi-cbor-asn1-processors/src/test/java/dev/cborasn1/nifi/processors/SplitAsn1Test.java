package dev.cborasn1.nifi.processors;

import static dev.cborasn1.nifi.processors.Asn1Runners.CALLS;
import static dev.cborasn1.nifi.processors.Asn1Runners.converted;
import static dev.cborasn1.nifi.processors.Asn1Runners.refusal;
import static dev.cborasn1.nifi.processors.Asn1Runners.run;
import static dev.cborasn1.nifi.processors.Asn1Runners.runner;
import static dev.cborasn1.testkit.BerFiles.concat;
import static dev.cborasn1.testkit.BerFiles.gzip;
import static dev.cborasn1.testkit.BerFiles.hex;
import static dev.cborasn1.testkit.BerFiles.pem;
import static dev.cborasn1.testkit.BerFiles.repeat;
import static dev.cborasn1.testkit.BerFiles.tlv;
import static dev.cborasn1.testkit.BerFiles.ts32297;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cborasn1.testkit.Corpus;
import java.util.List;
import java.util.stream.Stream;
import org.apache.nifi.util.MockFlowFile;
import org.apache.nifi.util.TestRunner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SplitAsn1Test {
    private static final byte[] ONE = hex("a003800101");
    private static final byte[] TWO = hex("a180800102 0000");
    private static final byte[] THREE = hex("a003800103");

    /** Converts each split, and joins the results. */
    private static byte[] convertAll(TestRunner convert, List<MockFlowFile> splits) {
        convert.clearTransferState();
        splits.forEach(split -> convert.enqueue(split.toByteArray(), split.getAttributes()));
        convert.run(splits.size());
        convert.assertAllFlowFilesTransferred("success", splits.size());
        List<MockFlowFile> results = convert.getFlowFilesForRelationship("success");
        results.forEach(result -> result.assertAttributeNotExists("asn1.framing"));
        return concat(results.stream().map(MockFlowFile::toByteArray).toArray(byte[][]::new));
    }

    static Stream<Arguments> files() {
        return Stream.of(
                Arguments.of("Filler", concat(hex("ffff"), ONE, hex("ff"), TWO, hex("000000"), THREE, hex("ff"))),
                Arguments.of("Filler", gzip(concat(ONE, TWO, THREE))),
                Arguments.of("None", concat(pem(ONE), pem(TWO), pem(THREE))),
                Arguments.of("3GPP TS 32.297 Records", ts32297(ONE, TWO, THREE)),
                Arguments.of("3GPP TS 32.297 Records", gzip(ts32297(ONE, TWO, THREE))));
    }

    @ParameterizedTest
    @MethodSource("files")
    void splitsConvertToWhatTheFileDoes(String framing, byte[] file) {
        TestRunner split = runner(SplitAsn1.class, "Records Per Split", "2");
        List<MockFlowFile> splits = run(split, file, "splits");
        assertThat(splits).extracting(part -> part.getAttribute("record.count")).containsExactly("2", "1");
        assertThat(splits.get(1).getAttributes())
                .containsEntry("asn1.framing", framing)
                .containsEntry("fragment.index", "1")
                .containsEntry("fragment.count", "2")
                .containsEntry("fragment.identifier", splits.get(0).getAttribute("fragment.identifier"));
        assertThat(split.getFlowFilesForRelationship("original").get(0).toByteArray())
                .isEqualTo(file);
        TestRunner convert = runner(ConvertAsn1.class, "ASN.1 Text", CALLS, "Root Type", "Call");
        assertThat(convertAll(convert, splits))
                .isEqualTo(converted(convert, concat(ONE, TWO, THREE)).toByteArray());
    }

    @Test
    void aSplitKnowsItsVendorHeaders() {
        byte[] file = concat(hex("010203 0005"), ONE, hex("0005"), THREE);
        List<MockFlowFile> splits = run(
                runner(
                        SplitAsn1.class,
                        "Records Per Split",
                        "1",
                        "File Header Length",
                        "3",
                        "Record Header Length",
                        "2"),
                file,
                "splits");
        TestRunner convert = runner(
                ConvertAsn1.class,
                "ASN.1 Text",
                CALLS,
                "Root Type",
                "Call",
                "File Header Length",
                "3",
                "Record Header Length",
                "2");
        assertThat(convertAll(convert, splits))
                .isEqualTo(converted(convert, file).toByteArray());
    }

    @Test
    void keepsSplitsWithinTheSizeAndTellsPrivateTagsFromFiller() {
        List<MockFlowFile> splits =
                run(runner(SplitAsn1.class, "Maximum Split Size", "13 B"), repeat(hex("ff2803800101"), 5), "splits");
        assertThat(splits).extracting(MockFlowFile::getSize).containsExactly(12L, 12L, 6L);
    }

    @Test
    void splitsOfSeveralBatchesKeepTheirOwnContext() {
        byte[] file = concat(
                tlv(0x61, hex("800107"), tlv(0xa1, ONE, TWO, THREE), hex("820103")),
                hex("6180 800108 a180"),
                ONE,
                hex("0000 820101 0000"));
        String[] settings = {
            "ASN.1 Text", CALLS, "Root Type", "Batch", "Record Field", "calls", "Context Fields", "sender"
        };
        TestRunner split = runner(SplitAsn1.class, settings);
        split.setProperty("Records Per Split", "2");
        List<MockFlowFile> splits = run(split, file, "splits");
        assertThat(splits).hasSize(3);
        assertThat(convertAll(runner(ConvertAsn1.class, "ASN.1 Text", CALLS, "Root Type", "${asn1.root.type}"), splits))
                .isEqualTo(converted(runner(ConvertAsn1.class, settings), file).toByteArray());
    }

    @Test
    void splitsATapBatchIntoItsCalls() {
        byte[] batch = Corpus.bytes("cases/tap3-td61-scenarios.ber");
        String schema = Corpus.schema("tap3-12").toString();
        String[] settings = {
            "ASN.1 Files", schema, "Root Type", "DataInterChange", "Record Field", "transferBatch.callEventDetails"
        };
        TestRunner split = runner(SplitAsn1.class, settings);
        split.setProperty("Records Per Split", "10");
        List<MockFlowFile> splits = run(split, batch, "splits");
        assertThat(splits).hasSize(11);
        assertThat(splits.get(0).getAttribute("asn1.root.type")).endsWith(".CallEventDetail");
        byte[] expected = converted(runner(ConvertAsn1.class, settings), batch).toByteArray();
        assertThat(convertAll(runner(ConvertAsn1.class, settings), splits)).isEqualTo(expected);
        assertThat(convertAll(
                        runner(ConvertAsn1.class, "ASN.1 Files", schema, "Root Type", "${asn1.root.type}"), splits))
                .isEqualTo(expected);
    }

    @Test
    void refusesAFileThatIsCutOrMakesTooManySplits() {
        TestRunner split = runner(SplitAsn1.class, "Records Per Split", "1", "Maximum FlowFiles", "2");
        assertThat(refusal(split, concat(ONE, hex("a00380")))).startsWith("record 2 at byte 5");
        assertThat(refusal(split, repeat(ONE, 3))).contains("Maximum FlowFiles");
        TestRunner list = runner(SplitAsn1.class, "Record Field", "calls", "ASN.1 Text", CALLS, "Root Type", "Batch");
        assertThat(refusal(list, tlv(0x61, hex("800107"), tlv(0xa1, ONE)))).contains("total");
    }
}
