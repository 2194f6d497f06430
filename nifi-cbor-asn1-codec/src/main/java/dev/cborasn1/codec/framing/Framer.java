package dev.cborasn1.codec.framing;

import dev.cborasn1.codec.io.ByteWindow;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Recognises a file's framing, and moves a window from the end of one BER value to the start of the next. */
public final class Framer {
    /** The bound of a value whose framing does not say where it ends. */
    public static final long UNBOUNDED = Long.MAX_VALUE;

    private static final int BER_FORMAT = 1;
    private static final int CDR_HEADER_LENGTH = 4;

    private final FramingOptions options;
    private final Limits limits;
    private final RootProbe probe;
    private ByteWindow window;
    private Framing records;
    private @Nullable GzipStream gzip;
    private @Nullable PemStream pem;
    private @Nullable Ts32297Header header;
    private boolean opened;
    private String lookalike = "";
    private long frameStart;
    private long bound = UNBOUNDED;
    private long frames;

    public Framer(InputStream in, FramingOptions options, Limits limits, RootProbe probe) {
        this.options = options;
        this.limits = limits;
        this.probe = probe;
        this.window = new ByteWindow(in, limits);
        this.records = options.framing();
    }

    private void open() throws IOException {
        opened = true;
        Framing asked = options.framing();
        boolean mayBeCompressed = asked == Framing.AUTO || asked == Framing.PEM || asked == Framing.TS_32297;
        if (mayBeCompressed
                && GzipStream.starts(window)
                && !Ts32297Header.starts(window)
                && !probe.startsWithValues(window, 1)) {
            gzip = new GzipStream(window, options.maxGzipRatio());
            window = new ByteWindow(gzip, limits);
        }
        if (window.skip(options.fileHeaderLength()) < options.fileHeaderLength()) {
            throw new DataException(window.offset(), "the input is shorter than File Header Length");
        }
        switch (asked == Framing.AUTO ? recognise() : asked) {
            case PEM -> {
                pem = new PemStream(window, limits);
                window = new ByteWindow(pem, limits);
                records = Framing.NONE;
            }
            case TS_32297 -> {
                records = Framing.TS_32297_RECORDS;
                header = new Ts32297Header(window);
            }
            case FILLER -> records = Framing.FILLER;
            case NONE ->
                lookalike = GzipStream.starts(window)
                        ? "gzip"
                        : Ts32297Header.starts(window) ? "3GPP TS 32.297" : PemStream.starts(window) ? "PEM" : "";
            default -> {}
        }
    }

    private Framing recognise() throws IOException {
        if (options.recordHeaderLength() > 0) {
            return Framing.FILLER;
        }
        if (Ts32297Header.starts(window) && !probe.startsWithValues(window, Ts32297Header.FIXED_LENGTH)) {
            return Framing.TS_32297;
        }
        return PemStream.starts(window) && !probe.startsWithValues(window, 1) ? Framing.PEM : Framing.FILLER;
    }

    /** Moves to the first byte of the next value. At the end of the file it checks that nothing is missing. */
    public boolean nextValue() throws IOException {
        if (!opened) {
            open();
        }
        if (records == Framing.FILLER) {
            skipFiller();
        }
        frameStart = window.offset();
        if (!window.request(1)) {
            if (header != null) {
                header.requireAgreement(frameStart, frames);
            }
            return false;
        }
        frames++;
        if (pem != null) {
            bound = pem.blockEnd(frameStart);
        } else if (records == Framing.TS_32297_RECORDS) {
            readCdrHeader();
        } else if (options.recordHeaderLength() > 0) {
            skipRecordHeader(options.recordHeaderLength());
        }
        return true;
    }

    private void skipFiller() throws IOException {
        int headerLength = options.recordHeaderLength();
        if (headerLength > 0
                && !(window.request(headerLength + 1L) ? isRun(headerLength + 1) : isRun(window.available()))) {
            return;
        }
        long start = window.offset();
        while (window.request(1) && (window.peek(0) == 0 || (window.peek(0) == 0xff && !probe.startsWithFf(window)))) {
            window.advance(1);
        }
        if (headerLength > 0 && window.offset() > start && window.request(1)) {
            throw new DataException(
                    start, "filler cannot be told from the record header after it (Record Header Length)");
        }
    }

    private boolean isRun(int count) {
        for (int i = 0; i < count; i++) {
            if (window.peek(i) != window.peek(0)) {
                return false;
            }
        }
        return true;
    }

    private void readCdrHeader() throws IOException {
        if (!window.request(CDR_HEADER_LENGTH)) {
            throw new DataException(frameStart, "the input ends inside a TS 32.297 CDR header");
        }
        int length = window.peek(0) << 8 | window.peek(1);
        int format = window.peek(3) >> 5;
        if (format != BER_FORMAT) {
            throw new DataException(
                    frameStart, "the TS 32.297 CDR header gives the format " + format + ", and BER is 1");
        }
        skipRecordHeader(CDR_HEADER_LENGTH + (window.peek(2) >> 5 == Ts32297Header.EXTENDED_RELEASE ? 1 : 0));
        bound = window.offset() + length;
    }

    private void skipRecordHeader(int length) throws IOException {
        if (window.skip(length) < length || !window.request(1)) {
            throw new DataException(frameStart, "the input ends with a record header, or part of one, and no record");
        }
    }

    /** Checks that the value which was just consumed filled its frame. */
    public void endValue() {
        if (records == Framing.TS_32297_RECORDS && window.offset() != bound) {
            throw new DataException(
                    window.offset(),
                    "the record is " + (bound - window.offset()) + " bytes shorter than its TS 32.297 header says");
        }
    }

    /** The decoded bytes. It may be another window once {@link #nextValue} has been called. */
    public ByteWindow window() {
        return window;
    }

    /** Where the current value starts, with its header. */
    public long frameStart() {
        return frameStart;
    }

    /** Where the framing says that the current value ends at the latest, or {@link #UNBOUNDED}. */
    public long bound() {
        return bound;
    }

    /** Whether the gzip or PEM around the values has failed. */
    public boolean isBroken() {
        return (gzip != null && gzip.isBroken()) || (pem != null && pem.isBroken());
    }

    /** Adds to a fault what the framing can tell about it. */
    public DataException explain(DataException fault) {
        if (frames <= 1 && !lookalike.isEmpty()) {
            return fault.advise("the input looks like " + lookalike + ", which Framing = Auto reads");
        }
        if ((gzip != null || pem != null) && !isBroken()) {
            return fault.advise("offsets count the bytes that the " + (pem != null ? "PEM" : "gzip") + " stands for");
        }
        return fault;
    }

    public FileLayout layout() {
        return new FileLayout(options, gzip != null, pem != null, records, header == null ? Map.of() : header.fields());
    }
}
