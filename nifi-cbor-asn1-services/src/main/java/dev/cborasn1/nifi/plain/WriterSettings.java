package dev.cborasn1.nifi.plain;

import dev.cborasn1.codec.io.Limits;
import dev.cborasn1.nifi.config.LimitProperties;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.nifi.components.PropertyDescriptor;
import org.apache.nifi.context.PropertyContext;
import org.apache.nifi.processor.util.StandardValidators;
import org.apache.nifi.serialization.DateTimeUtils;

/** The properties of CborRecordSetWriter, and their values. */
public final class WriterSettings {
    private static final PropertyDescriptor OUTPUT_GROUPING = new PropertyDescriptor.Builder()
            .name("Output Grouping")
            .description("How the records of a set are put together. A record written by itself, as for a Kafka"
                    + " message, is always one bare item.")
            .required(true)
            .allowableValues(OutputGrouping.class)
            .defaultValue(OutputGrouping.SEQUENCE)
            .build();

    private static final PropertyDescriptor SUPPRESS_NULLS = new PropertyDescriptor.Builder()
            .name("Suppress Null Values")
            .description("Which fields without a value are left out of their map.")
            .required(true)
            .allowableValues(SuppressNulls.class)
            .defaultValue(SuppressNulls.MISSING)
            .build();

    private static final PropertyDescriptor DETERMINISTIC = new PropertyDescriptor.Builder()
            .name("Deterministic Encoding")
            .description("Whether to follow RFC 8949, section 4.2.1: map keys in bytewise order and no indefinite"
                    + " length. With Array grouping the whole set is then held in memory, within Maximum Record Size.")
            .required(true)
            .allowableValues("true", "false")
            .defaultValue("false")
            .build();

    private static final PropertyDescriptor OID_FIELDS = new PropertyDescriptor.Builder()
            .name("OID Fields")
            .description("Comma-separated fields whose dotted text is written as RFC 9090 tags, in the preferred"
                    + " serialization. A name counts at any depth; a path such as signer.algorithm or /signer/algorithm"
                    + " counts from the root. In an array the elements are OIDs, and in a record or map the keys.")
            .addValidator(StandardValidators.NON_BLANK_VALIDATOR)
            .build();

    private static final PropertyDescriptor INTEGER_KEYS = new PropertyDescriptor.Builder()
            .name("Integer Keys")
            .description("Whether field names such as 1 and -7 are written as integer keys rather than as text.")
            .required(true)
            .allowableValues("true", "false")
            .defaultValue("false")
            .build();

    private static final PropertyDescriptor INTEGER_KEY_PREFIX = new PropertyDescriptor.Builder()
            .name("Integer Key Prefix")
            .description("The prefix that CborReader gave to integer keys. With key_, the fields key_1 and key_minus7"
                    + " are written as 1 and -7, and a field named 1 stays text.")
            .addValidator(StandardValidators.NON_BLANK_VALIDATOR)
            .dependsOn(INTEGER_KEYS, "true")
            .build();

    private static final PropertyDescriptor TIME_ENCODING = new PropertyDescriptor.Builder()
            .name("Time Encoding")
            .description("The tags for timestamps and dates that have no format set.")
            .required(true)
            .allowableValues(TimeEncoding.class)
            .defaultValue(TimeEncoding.TEXT)
            .build();

    public static final List<PropertyDescriptor> PROPERTIES = Stream.concat(
                    Stream.of(
                            OUTPUT_GROUPING,
                            SUPPRESS_NULLS,
                            DETERMINISTIC,
                            OID_FIELDS,
                            INTEGER_KEYS,
                            INTEGER_KEY_PREFIX,
                            TIME_ENCODING,
                            format(DateTimeUtils.DATE_FORMAT, "dates", "Time Encoding applies"),
                            format(DateTimeUtils.TIME_FORMAT, "times of day", "they are ISO 8601 text"),
                            format(DateTimeUtils.TIMESTAMP_FORMAT, "timestamps", "Time Encoding applies")),
                    LimitProperties.ALL.stream())
            .toList();

    final Limits limits;
    final OutputGrouping grouping;
    final SuppressNulls suppressNulls;
    final boolean deterministic;
    final OidFields oidFields;
    final boolean integerKeys;
    final String integerKeyPrefix;
    final TimeEncoding timeEncoding;
    final Times times;
    final Coercion coercion;

    public WriterSettings(PropertyContext context) {
        limits = LimitProperties.read(context);
        grouping = context.getProperty(OUTPUT_GROUPING).asAllowableValue(OutputGrouping.class);
        suppressNulls = context.getProperty(SUPPRESS_NULLS).asAllowableValue(SuppressNulls.class);
        deterministic = context.getProperty(DETERMINISTIC).asBoolean();
        oidFields =
                new OidFields(Objects.toString(context.getProperty(OID_FIELDS).getValue(), ""));
        integerKeys = context.getProperty(INTEGER_KEYS).asBoolean();
        integerKeyPrefix =
                Objects.toString(context.getProperty(INTEGER_KEY_PREFIX).getValue(), "");
        timeEncoding = context.getProperty(TIME_ENCODING).asAllowableValue(TimeEncoding.class);
        times = new Times(context);
        // Other readers' decimals often exceed the precision that their schemas state, and CBOR holds them all.
        coercion = new Coercion(times, false);
    }

    private static PropertyDescriptor format(PropertyDescriptor stock, String values, String otherwise) {
        return new PropertyDescriptor.Builder()
                .fromPropertyDescriptor(stock)
                .description("A DateTimeFormatter pattern in which to write " + values + " as untagged text. Without"
                        + " one, " + otherwise + ".")
                .build();
    }
}
