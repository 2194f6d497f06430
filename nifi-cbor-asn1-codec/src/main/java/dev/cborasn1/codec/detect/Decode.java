package dev.cborasn1.codec.detect;

import dev.cborasn1.codec.compile.Asn1Schema;
import dev.cborasn1.codec.events.Findings;
import dev.cborasn1.codec.framing.FileLayout;
import dev.cborasn1.codec.framing.Framer;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Setting;
import dev.cborasn1.codec.plan.Member;
import dev.cborasn1.codec.plan.Value;
import dev.cborasn1.codec.plan.ValueSink;
import dev.cborasn1.codec.rules.Damage;
import dev.cborasn1.codec.rules.Decoding;
import dev.cborasn1.codec.rules.Pump;
import dev.cborasn1.codec.rules.Reading;
import dev.cborasn1.codec.rules.RecordDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One input that is being read for a user. It sets damaged records aside if asked to, and its errors say what the file
 * is or name the types that fit.
 */
public final class Decode implements Pump.Records, AutoCloseable {
    /** Where no record has to be skipped, there is no use in holding more than the usual buffer does. */
    private static final int LARGEST_HELD = 48 * 1024;

    private final Asn1Schema schema;
    private final Decoding decoding;
    private final Reading reading;
    private final RootAdvice advice;
    private final RecordDecoder decoder;
    private final int mostDamaged;
    private @Nullable DataException firstDamage;
    private int damaged;
    private boolean keepsBytes;

    /** With {@code mostDamaged} at 0, the first error ends the input. */
    public Decode(
            Asn1Schema schema, Decoding decoding, Reading reading, InputStream in, ValueSink sink, int mostDamaged) {
        this.schema = schema;
        this.decoding = decoding;
        this.reading = reading;
        this.advice = new RootAdvice(in);
        this.decoder = decoding.open(reading, advice, sink);
        this.mostDamaged = mostDamaged;
        if (mostDamaged > 0) {
            decoder.holdRecordsUpTo(reading.limits().maxCopiedSize());
            decoder.expectDamage();
        } else {
            decoder.holdRecordsUpTo(LARGEST_HELD);
        }
    }

    /** Sends the next record. Give an error to {@link #setAside}, or to {@link #explain} if it is to be final. */
    @Override
    public boolean next() throws IOException {
        Framer framer = decoder.framer();
        if (keepsBytes && framer != null) {
            framer.keepFromHere();
        }
        return decoder.next();
    }

    /** Moves past a damaged record, or throws the error that ends the input. */
    public Damage setAside(DataException fault) throws IOException {
        if (mostDamaged == 0) {
            throw fault;
        }
        firstDamage = firstDamage == null ? fault : firstDamage;
        if (damaged++ == mostDamaged) {
            throw firstDamage.advise(
                    "more than " + mostDamaged + " records are damaged (" + Setting.MAXIMUM_FLOWFILES + ")");
        }
        return decoder.skipDamaged(fault);
    }

    /** Says, before reading, that {@link #bytesOf} will be called. */
    public void keepDamagedBytes() {
        keepsBytes = true;
    }

    /** The bytes of the part that was just set aside. If they were too many to hold, it throws the part's error. */
    public byte[] bytesOf(Damage damage) {
        byte[] bytes = Objects.requireNonNull(decoder.framer()).window().copy(damage.offset(), damage.length());
        if (bytes == null) {
            throw damage.cause()
                    .advise("the damaged part has " + damage.length() + " bytes, too many for one record ("
                            + Setting.MAXIMUM_RECORD_SIZE + ")");
        }
        return bytes;
    }

    /**
     * To be called at the end of a whole file that had no good record. It is then more likely of another type than damaged,
     * so this throws the error of the first damage, if there was any.
     */
    public void refuseIfAllDamaged() {
        if (firstDamage != null) {
            throw firstDamage;
        }
    }

    public Map<Member, List<Value>> summary() {
        return decoder.events().summary();
    }

    /** Adds what is known about the file to an error. Nothing can be read afterwards. */
    public DataException explain(DataException fault) throws IOException {
        return advice.explain(fault, schema, decoding, reading);
    }

    public Findings findings() {
        return decoder.findings();
    }

    public long recordsOnFastPath() {
        return decoder.recordsOnFastPath();
    }

    public FileLayout layout() {
        return decoder.layout();
    }

    @Override
    public void close() {
        decoder.close();
    }
}
