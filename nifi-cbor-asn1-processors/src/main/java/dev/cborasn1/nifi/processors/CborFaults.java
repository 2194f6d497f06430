package dev.cborasn1.nifi.processors;

import dev.cborasn1.codec.cbor.CborPaths;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;
import java.io.IOException;
import java.io.InputStream;
import org.apache.nifi.flowfile.FlowFile;
import org.apache.nifi.processor.ProcessSession;
import org.apache.nifi.processor.exception.FlowFileAccessException;
import org.apache.nifi.processor.exception.ProcessException;

/** Completes the faults that the schemaless CBOR processors find. */
final class CborFaults {
    private CborFaults() {}

    /** Reads the input again, up to the fault, to add the path. No stream may be open on it. */
    static DataException withPath(DataException fault, ProcessSession session, FlowFile input, Limits limits) {
        try (InputStream in = session.read(input)) {
            return CborPaths.locate(fault, in, limits);
        } catch (IOException | ProcessException | FlowFileAccessException e) {
            return fault.advise("its path could not be read: " + e.getMessage());
        }
    }
}
