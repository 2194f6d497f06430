package dev.cborasn1.nifi.config;

import dev.cborasn1.codec.transcode.CborOptions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.nifi.components.DescribedValue;
import org.apache.nifi.components.PropertyDescriptor;
import org.apache.nifi.components.Validator;
import org.apache.nifi.context.PropertyContext;
import org.apache.nifi.expression.ExpressionLanguageScope;

/** The properties of every component that writes CBOR by the ASN.1 rules. */
public final class CborOutputProperties {
    public static final PropertyDescriptor OID_SERIALIZATION = new PropertyDescriptor.Builder()
            .name("OID Serialization")
            .description("Which CBOR tag of RFC 9090 an OBJECT IDENTIFIER gets.")
            .required(true)
            .allowableValues(OidSerialization.class)
            .defaultValue(OidSerialization.TAG_111)
            .build();

    public static final PropertyDescriptor COTX_TYPE_IDENTIFIER = new PropertyDescriptor.Builder()
            .name("COTX Type Identifier")
            .description("Unless empty, each CBOR item is wrapped in tag 1010 under this text, which is usually a URL"
                    + " that names the type. It is never fetched.")
            .expressionLanguageSupported(ExpressionLanguageScope.FLOWFILE_ATTRIBUTES)
            .addValidator(Validator.VALID)
            .build();

    public static final List<PropertyDescriptor> ALL = List.of(OID_SERIALIZATION, COTX_TYPE_IDENTIFIER);

    /** The values of {@link #OID_SERIALIZATION}. */
    public enum OidSerialization implements DescribedValue {
        TAG_111("Tag 111", "Tag 111 for every OID, as the encoding rules say."),
        PREFERRED("Preferred", "Tag 112, which is five bytes shorter, for an OID under 1.3.6.1.4.1.");

        private final String value;
        private final String description;

        OidSerialization(String value, String description) {
            this.value = value;
            this.description = description;
        }

        @Override
        public String getValue() {
            return value;
        }

        @Override
        public String getDisplayName() {
            return value;
        }

        @Override
        public String getDescription() {
            return description;
        }
    }

    private CborOutputProperties() {}

    public static CborOptions read(PropertyContext context, Map<String, String> attributes) {
        String identifier = context.getProperty(COTX_TYPE_IDENTIFIER)
                .evaluateAttributeExpressions(attributes)
                .getValue();
        return new CborOptions(
                OidSerialization.PREFERRED
                        .getValue()
                        .equals(context.getProperty(OID_SERIALIZATION).getValue()),
                Objects.requireNonNullElse(identifier, ""));
    }
}
