package dev.cborasn1.nifi.plain;

import dev.cborasn1.codec.io.DataException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.nifi.serialization.MalformedRecordException;
import org.apache.nifi.serialization.RecordReader;
import org.apache.nifi.serialization.record.Record;
import org.apache.nifi.serialization.record.RecordSchema;
import org.jspecify.annotations.Nullable;

/** The records of one CBOR input, under a schema. */
public final class CborRecordReader implements RecordReader {
    private final InputStream in;
    private final RecordSchema schema;
    private final ReaderSettings settings;
    private final NodeSource source;
    private long recordNumber;

    public CborRecordReader(InputStream in, RecordSchema schema, ReaderSettings settings) {
        this.in = in;
        this.schema = schema;
        this.settings = settings;
        this.source = new NodeSource(in, settings);
    }

    @Override
    public @Nullable Record nextRecord(boolean coerceTypes, boolean dropUnknownFields)
            throws IOException, MalformedRecordException {
        recordNumber++;
        try {
            Node.Fields next = source.next();
            return next == null
                    ? null
                    : new RecordBuilder(settings, coerceTypes, dropUnknownFields).toRecord(next, schema);
        } catch (DataException | StackOverflowError e) {
            throw new MalformedRecordException(
                    DataException.of(e).inRecord(recordNumber).getMessage(), e);
        }
    }

    @Override
    public RecordSchema getSchema() {
        return schema;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
