package dev.cborasn1.codec.syntax;

import java.util.Set;

/** Tells an encoding instruction in square brackets from a tag, so that a misspelled tag is never passed over. */
final class EncodingInstructions {
    /** The first words of the instructions of X.693 (XER), X.695 (PER), X.697 (JER) and RFC 4911 (RXER). */
    private static final Set<String> FIRST_WORDS = Set.of(("ANY-ATTRIBUTES ANY-ELEMENT ARRAY ATTRIBUTE ATTRIBUTE-REF "
                    + "BASE64 COMPONENT-REF DECIMAL DEFAULT-FOR-EMPTY ELEMENT ELEMENT-REF EMBED-VALUES GLOBAL-DEFAULTS "
                    + "GROUP HOLLOW-INSERTIONS LIST MULTIFORM-INSERTIONS NAME NAMESPACE NO-INSERTIONS NOT OBJECT "
                    + "COUNT-OCTETS ENCODE-DIRECTLY LENGTH NULL OPTIONALITY-IN SIZE TERMINATED-BY-CARRIER "
                    + "PI-OR-COMMENT REF-AS-ELEMENT REF-AS-TYPE SIMPLE-CONTENT SINGULAR-INSERTIONS TEXT TYPE-AS-VERSION "
                    + "TYPE-REF UNIFORM-INSERTIONS UNION UNTAGGED UNWRAPPED USE-NIL USE-NUMBER USE-ORDER USE-QNAME "
                    + "USE-TYPE USE-UNION VALUES VERSION-INDICATOR WHITESPACE")
            .split(" "));

    private EncodingInstructions() {}

    static boolean startsWith(Token first) {
        return first.isWord() && FIRST_WORDS.contains(first.text());
    }
}
