package dev.cborasn1.benchmarks;

import com.sun.management.ThreadMXBean;
import dev.cborasn1.codec.cbor.CborInput;
import dev.cborasn1.codec.io.Limits;
import dev.cborasn1.codec.rules.ber.FastPathMode;
import dev.cborasn1.nifi.processors.CompactCborOids;
import dev.cborasn1.nifi.processors.ConvertAsn1;
import dev.cborasn1.nifi.processors.ValidateCborOids;
import dev.cborasn1.testkit.BerTree;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The jobs that run the bundle's processors. */
final class Bundle {
    /** Buffers start small, and have reached their full size after this many bytes of input. */
    private static final int PAST_BUFFER_GROWTH = 8 << 20;

    private Bundle() {}

    static StreamedProcessor convertAsn1(Workload workload, Map<String, String> settings) {
        return new StreamedProcessor(new ConvertAsn1(), workload.propertiesWith(settings));
    }

    static Job berToCbor(Fixture fixture) throws Exception {
        return converting(convertAsn1(fixture.workload(), Map.of()), fixture.ber(), fixture.cbor());
    }

    /** Raw open types keep their lengths, so the interpreter's CBOR is what is expected. */
    static Job indefinite(Fixture fixture) throws Exception {
        byte[] ber = BerTree.encode(BerTree.parse(fixture.ber()), true);
        StreamedProcessor converter = convertAsn1(fixture.workload(), Map.of());
        return converting(converter, ber, FastPathMode.OFF.during(() -> converter.output(ber)));
    }

    /** The last two members of each record are swapped, so that generated code declines it as late as can be. */
    static Job shuffled(Fixture fixture) throws Exception {
        List<BerTree> records = BerTree.parse(fixture.ber());
        records.stream()
                .map(BerTree::children)
                .forEach(members -> Collections.swap(members, members.size() - 2, members.size() - 1));
        return converting(convertAsn1(fixture.workload(), Map.of()), BerTree.encode(records, false), fixture.cbor());
    }

    static Job interpreted(Job job) {
        return () -> FastPathMode.OFF.during(job::run);
    }

    static Job cborToDer(Fixture fixture) throws Exception {
        Map<String, String> settings = Map.of("Input Encoding", "CBOR", "Output Encoding", "DER");
        return converting(convertAsn1(fixture.workload(), settings), fixture.cbor(), fixture.ber());
    }

    static Job oneRecord(Fixture fixture) throws Exception {
        CborInput items = new CborInput(fixture.cbor(), Limits.DEFAULT);
        items.skipItem(0);
        byte[] expected = Arrays.copyOf(fixture.cbor(), (int) items.offset());
        return converting(convertAsn1(fixture.workload(), Map.of()), BouncyCastle.firstValue(fixture.ber()), expected);
    }

    static Job converting(StreamedProcessor processor, byte[] input, byte[] expected) throws Exception {
        ResultChecks.same("the output", processor.output(input), expected);
        ResultChecks.same(
                "the output of generated code", FastPathMode.ON.during(() -> processor.output(input)), expected);
        return () -> processor.run(input);
    }

    static Job oidValidation(Fixture fixture) throws IOException {
        byte[] cbor = fixture.cbor();
        StreamedProcessor validator = new StreamedProcessor(new ValidateCborOids(), Map.of());
        ResultChecks.same(
                "OIDs",
                validator.count(cbor, "cbor.oid.count"),
                Jackson.census(cbor).oids());
        return () -> validator.run(cbor);
    }

    static Job oidCompaction(Fixture fixture) throws IOException {
        byte[] cbor = fixture.cbor();
        StreamedProcessor compactor = new StreamedProcessor(new CompactCborOids(), Map.of("Mode", "Compact"));
        StreamedProcessor expander = new StreamedProcessor(new CompactCborOids(), Map.of("Mode", "Expand"));
        byte[] compact = compactor.output(cbor);
        ResultChecks.same(
                "OIDs rewritten",
                compactor.count(cbor, "cbor.oid.rewritten"),
                Jackson.census(cbor).compactableOids());
        ResultChecks.same("OIDs left to compact", Jackson.census(compact).compactableOids(), 0);
        ResultChecks.same("the output, expanded again,", expander.output(compact), cbor);
        return () -> compactor.run(cbor);
    }

    /** What BER to CBOR allocates for each record once it runs: the cost of the file twice over, less that of it once. */
    static double bytesPerFurtherRecord(Fixture fixture) {
        StreamedProcessor converter = convertAsn1(fixture.workload(), Map.of());
        return bytesPerFurtherRecord(converter, fixture.ber(), fixture.records());
    }

    static double bytesPerFurtherRecord(StreamedProcessor converter, byte[] file, long records) {
        int copies = Math.ceilDiv(PAST_BUFFER_GROWTH, file.length);
        long once = leastAllocated(converter, repeated(file, copies));
        long twice = leastAllocated(converter, repeated(file, 2 * copies));
        return (double) (twice - once) / (copies * records);
    }

    private static byte[] repeated(byte[] bytes, int copies) {
        ByteBuffer all = ByteBuffer.allocate(copies * bytes.length);
        while (all.hasRemaining()) {
            all.put(bytes);
        }
        return all.array();
    }

    private static long leastAllocated(StreamedProcessor processor, byte[] input) {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long least = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 5; attempt++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            processor.run(input);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
