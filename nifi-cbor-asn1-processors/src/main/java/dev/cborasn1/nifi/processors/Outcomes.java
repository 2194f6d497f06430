package dev.cborasn1.nifi.processors;

import dev.cborasn1.codec.cbor.Cbor;
import dev.cborasn1.codec.io.Texts;
import java.util.Objects;
import org.apache.nifi.flowfile.FlowFile;
import org.apache.nifi.logging.ComponentLog;
import org.apache.nifi.processor.ProcessSession;
import org.apache.nifi.processor.Relationship;

/** What every processor does alike with a result or a refusal. */
final class Outcomes {
    static final String ERROR_MESSAGE = "error.message";
    static final String ERROR_MESSAGE_DESCRIPTION =
            "Why the FlowFile was refused: the record's number, the byte offset, the path and the cause";
    static final String RECORD_COUNT = "record.count";
    static final String MIME_TYPE = "mime.type";

    private static final int LONGEST_MESSAGE = 2000;

    private Outcomes() {}

    /** Logs the cause and sends the input on with it in {@code error.message}. The content must be unchanged. */
    static void refuse(ProcessSession session, ComponentLog log, FlowFile input, Relationship target, Exception cause) {
        refuse(session, log, input, target, Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
    }

    static void refuse(ProcessSession session, ComponentLog log, FlowFile input, Relationship target, String cause) {
        String message = errorMessage(cause);
        log.error("Routing {} to {}: {}", input, target.getName(), message);
        session.transfer(session.putAttribute(input, ERROR_MESSAGE, message), target);
    }

    /** A cause made fit for an attribute or a log: bounded, with control characters escaped. */
    static String errorMessage(String cause) {
        return Texts.printable(cause, LONGEST_MESSAGE);
    }

    static String cborMimeType(long items) {
        return Cbor.mediaType(items);
    }
}
