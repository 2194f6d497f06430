package dev.cborasn1.codec.transcode;

import dev.cborasn1.codec.io.DataException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** Pumps the records of a source through the sink that it was opened with. */
public final class Conversion {
    private Conversion() {}

    /** Converts the whole input, or fails at its first fault. Returns the number of records. */
    public static long run(ValueSource source, EncodingSink sink) throws IOException {
        return run(source, sink, fault -> {
            throw fault;
        });
    }

    /**
     * Converts the whole input. After a fault, the record is dropped from the output and the handler either moves the
     * source past it or throws.
     */
    public static long run(ValueSource source, EncodingSink sink, Consumer<DataException> onFault) throws IOException {
        long records = 0;
        try {
            while (true) {
                sink.beginRecord();
                try {
                    if (!source.next()) {
                        break;
                    }
                    sink.endRecord();
                    records++;
                } catch (DataException fault) {
                    if (!sink.discardRecord()) {
                        throw fault;
                    }
                    onFault.accept(fault);
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        sink.discardRecord();
        sink.flush();
        return records;
    }
}
