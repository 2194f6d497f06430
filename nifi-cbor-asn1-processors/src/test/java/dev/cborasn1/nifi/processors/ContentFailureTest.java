package dev.cborasn1.nifi.processors;

import static dev.cborasn1.nifi.processors.Asn1Runners.runner;
import static dev.cborasn1.testkit.BerFiles.gzip;
import static dev.cborasn1.testkit.BerFiles.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cborasn1.nifi.processors.FaultySession.Fault;
import dev.cborasn1.nifi.processors.FaultySession.Side;
import dev.cborasn1.testkit.Vectors;
import org.apache.nifi.processor.ProcessSession;
import org.apache.nifi.util.MockFlowFile;
import org.apache.nifi.util.TestRunner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What each processor does when the content repository fails in the middle of a read or a write. */
class ContentFailureTest {
    private static final String SCHEMA = Vectors.module("IMPLICIT", "T ::= SEQUENCE { n INTEGER }");

    /** To be written, pieces must come from gzip: those of a plain file share its content. */
    private static final byte[] RECORDS = hex("3003020101 3003020102");

    private static final byte[] SECOND_RECORD_DAMAGED = hex("3003020101 3003040102 3003020103");
    private static final byte[] ENTERPRISE_OID = hex("d86f 46 2b0601040101");
    private static final byte[] TWO_TYPES = hex("d903f2 82 6161 820102  d903f2 82 6162 820304");
    private static final byte[] TRUNCATED = hex("830102");

    private static TestRunner converter(String damagedRecords) {
        return runner(ConvertAsn1.class, "ASN.1 Text", SCHEMA, "Root Type", "T", "Damaged Records", damagedRecords);
    }

    private static TestRunner wrapper() {
        return runner(WrapCotx.class, "Type Identifier", "urn:example");
    }

    private static void run(TestRunner runner, byte[] content, Side side, Fault fault, int soundStreams) {
        runner.run(1, false);
        runner.enqueue(content);
        ProcessSession session = runner.getProcessSessionFactory().createSession();
        runner.getProcessor()
                .onTrigger(runner.getProcessContext(), () -> FaultySession.around(session, side, fault, soundStreams));
    }

    private static void assertRefused(TestRunner runner, byte[] content, Side side, Fault fault, int soundStreams) {
        run(runner, content, side, fault, soundStreams);
        runner.assertAllFlowFilesTransferred("failure", 1);
        MockFlowFile refused = runner.getFlowFilesForRelationship("failure").get(0);
        assertThat(refused.toByteArray()).isEqualTo(content);
        assertThat(refused.getAttribute("error.message")).contains(FaultySession.CAUSE);
    }

    @ParameterizedTest
    @EnumSource
    void theInputGoesWholeToFailure(Fault fault) {
        for (Side side : Side.values()) {
            assertRefused(converter("Fail"), RECORDS, side, fault, 0);
            assertRefused(converter("Route"), RECORDS, side, fault, 0);
            assertRefused(runner(SplitAsn1.class), gzip(RECORDS), side, fault, 0);
            assertRefused(runner(CompactCborOids.class), ENTERPRISE_OID, side, fault, 0);
            assertRefused(wrapper(), ENTERPRISE_OID, side, fault, 0);
            assertRefused(runner(UnwrapCotx.class), TWO_TYPES, side, fault, 0);
        }
    }

    @ParameterizedTest
    @EnumSource
    void whatWasMadeBeforeTheFailureIsDropped(Fault fault) {
        for (Side side : Side.values()) {
            assertRefused(converter("Route"), gzip(SECOND_RECORD_DAMAGED), side, fault, 1);
            assertRefused(runner(SplitAsn1.class, "Records Per Split", "1"), gzip(RECORDS), side, fault, 1);
        }
        assertRefused(runner(CompactCborOids.class), ENTERPRISE_OID, Side.READ, fault, 1);
        assertRefused(runner(UnwrapCotx.class), TWO_TYPES, Side.WRITE, fault, 1);
    }

    @ParameterizedTest
    @EnumSource
    void badInputIsRefusedEvenIfItsPathCannotBeRead(Fault fault) {
        assertRefused(runner(CompactCborOids.class), TRUNCATED, Side.READ, fault, 1);
        assertRefused(wrapper(), TRUNCATED, Side.READ, fault, 1);
        assertRefused(runner(UnwrapCotx.class), TRUNCATED, Side.READ, fault, 1);
    }

    @ParameterizedTest
    @EnumSource
    void aValidatorGivesNoVerdictAndLeavesTheInputQueued(Fault fault) {
        assertLeftQueued(runner(ValidateCborOids.class), fault);
        assertLeftQueued(runner(ValidateCddl.class, "CDDL Text", "root = any"), fault);
    }

    private static void assertLeftQueued(TestRunner runner, Fault fault) {
        assertThatThrownBy(() -> run(runner, ENTERPRISE_OID, Side.READ, fault, 0))
                .hasStackTraceContaining(FaultySession.CAUSE);
        runner.assertTransferCount("valid", 0);
        runner.assertTransferCount("invalid", 0);
        assertThat(runner.getQueueSize().getObjectCount()).isEqualTo(1);
        assertThat(runner.getQueueSize().getByteCount()).isEqualTo(ENTERPRISE_OID.length);
    }
}
