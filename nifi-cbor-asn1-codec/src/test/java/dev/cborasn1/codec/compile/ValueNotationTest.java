package dev.cborasn1.codec.compile;

import static dev.cborasn1.codec.compile.Schemas.decode;
import static dev.cborasn1.codec.compile.Schemas.module;
import static dev.cborasn1.codec.compile.Schemas.parse;
import static dev.cborasn1.codec.compile.Schemas.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.plan.Constraints.RealBase;
import dev.cborasn1.codec.plan.Plan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values, as the DEFAULT that is filled in, and constraints, as they are enforced. */
class ValueNotationTest {
    private static final String VALUES = """
            three INTEGER ::= 3
            Version ::= INTEGER { v1(0), v4(three) }
            latest Version ::= v4
            arc OBJECT IDENTIFIER ::= { iso member-body 5 }
            tail RELATIVE-OID ::= { 7 8 }
            hello IA5String ::= "hello"
            twice {IA5String : s} IA5String ::= { s, s }
            Pair ::= SEQUENCE { a INTEGER, b BOOLEAN OPTIONAL }
            pair Pair ::= { a three }
            K ::= CLASS { &id INTEGER UNIQUE, &Type }
            k K ::= { &id 1, &Type BOOLEAN }
            Typed ::= SEQUENCE { v K.&Type ({k}{@id}), id K.&id ({k}) }
            Digit ::= IA5String (FROM ("0".."9"))
            Low INTEGER ::= { 1 | 2 }
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            BOOLEAN                       # TRUE                  # true
            BOOLEAN                       # false                 # false
            NULL                          # NULL                  # null
            INTEGER                       # -18446744073709551616 # -18446744073709551616
            INTEGER                       # latest                # 3
            INTEGER                       # k.&id                 # 1
            Version                       # v1                    # 0
            ENUMERATED { three, four }    # three                 # three
            ENUMERATED { a(5), b(6) }     # 6                     # b
            REAL                          # -1.50e1               # -15.0
            REAL                          # { mantissa 3, base 2, exponent -1 } # 1.5
            REAL                          # { 25, 10, -1 }        # 2.5
            REAL                          # MINUS-INFINITY        # -Infinity
            BIT STRING                    # '101'B                # {length: 3, value: h'a0'}
            BIT STRING { a(1), b(9) } (SIZE (16)) # { a }         # h'4000'
            OCTET STRING                  # 'AB C'H               # h'abc0'
            OCTET STRING                  # '1'B                  # h'80'
            OBJECT IDENTIFIER             # { arc three x(4) tail } # 111(h'2a0503040708') / 1.2.5.3.4.7.8 /
            OBJECT IDENTIFIER             # { itu-t recommendation x 1 } # 111(h'001801') / 0.0.24.1 /
            IA5String                     # { hello, {2, 1}, {0, 0, 0, 63} } # hello!?
            IA5String                     # twice {"ab"}          # abab
            Pair                          # pair                  # {a: 3}
            Pair                          # { 1, TRUE }           # {a: 1, b: true}
            SEQUENCE OF n INTEGER         # { n 1, three }        # [1, 3]
            CHOICE { p Pair, n NULL }     # p : { a 1 }           # {p: {a: 1}}
            CHOICE { i INTEGER, n NULL }  # i 5                   # {i: 5}
            Typed                         # { v BOOLEAN : TRUE, id 1 } # {v: true, id: 1}
            ANY                           # NULL                  # h'0500'
            """)
    void readsADefault(String type, String value, String expected) {
        Plan plan = plan(VALUES + "T ::= SEQUENCE { d [0] " + type + " DEFAULT " + value + " }");
        assertThat(decode(plan, "3000", Schemas.FILLING)).isEqualTo("{d: " + expected + "}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SEQUENCE OF INTEGER DEFAULT '00'H",
                "BOOLEAN DEFAULT 1",
                "Pair DEFAULT {}",
                "BIT STRING (SIZE (2)) DEFAULT '1'B",
                "REAL DEFAULT 1e999999999999",
                "OBJECT IDENTIFIER DEFAULT { 7 1 }",
                "ANY DEFAULT pair"
            })
    void aDefaultThatDoesNotFitMakesTheComponentOptional(String component) {
        Asn1Schema schema = parse(module(VALUES + "T ::= SEQUENCE { d [0] " + component + " }"));
        assertThat(decode(schema.plan("T"), "3000", Schemas.FILLING)).isEqualTo("{}");
        assertThat(schema.warnings()).singleElement().asString().contains("the DEFAULT of 'd' is not used");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            INTEGER (1..three)                     # 020103     # 020104
            INTEGER (1<..<4)                       # 020102     # 020101
            INTEGER (MIN..0 | 9)                   # 020109     # 020101
            INTEGER (ALL EXCEPT (2..3))            # 020101     # 020102
            INTEGER ((0..5) ^ (4..9) ! 7)          # 020104     # 020103
            INTEGER (0..9) (INCLUDES Low)          # 020102     # 020103
            INTEGER (0..9) (1, ...)                # 020102     # 02010a
            Version (v1..v4)                       # 020103     # 020104
            ENUMERATED { a, b } (a)                # 0a0100     # 0a0101
            OBJECT IDENTIFIER (arc)                # 06022a05   # 06022a06
            OCTET STRING (SIZE (Low))              # 0401aa     # 0400
            IA5String (FROM ("ab" | Digit))        # 16026131   # 160163
            IA5String (SIZE (1) EXCEPT "x")        # 160161     # 160178
            IA5String (SIZE (1) EXCEPT PATTERN "x") # 160178    # 1600
            SEQUENCE SIZE (1) OF NULL              # 30020500   # 3000
            SET (SIZE (0..1)) OF INTEGER (5)       # 3103020105 # 3103020106
            """)
    void compilesAConstraint(String type, String allowed, String refused) {
        Plan plan = plan(VALUES + "T ::= " + type);
        assertThat(decode(plan, allowed, Schemas.CHECKING)).isEqualTo(decode(plan, allowed));
        assertThatCode(() -> decode(plan, refused)).doesNotThrowAnyException();
        assertThatThrownBy(() -> decode(plan, refused, Schemas.CHECKING)).isInstanceOf(DataException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            BIT STRING (SIZE (three))       # 3
            BIT STRING (SIZE (4..4))        # 4
            BIT STRING (SIZE (4), ...)      # -1
            BIT STRING (SIZE (4 | 8))       # -1
            BIT STRING (SIZE (4, ...)) (SIZE (4)) # 4
            Sized {5}                       # 5
            """)
    void knowsAFixedSize(String type, int size) {
        Plan plan = plan(VALUES + "Sized {INTEGER : n} ::= BIT STRING (SIZE (n)) T ::= " + type);
        assertThat(plan.root().constraints().fixedSize()).isEqualTo(size);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            0 | PLUS-INFINITY | WITH COMPONENTS { mantissa (0..9), base (2), exponent (0..9) } # TWO
            Decimal                                       # TEN
            Decimal | WITH COMPONENTS { ..., base (2) }   # EITHER
            WITH COMPONENTS { ..., base (2 | 10) }        # EITHER
            0..1.5                                        # EITHER
            """)
    void knowsTheBaseOfAReal(String constraint, RealBase base) {
        Plan plan = plan("Decimal ::= REAL (WITH COMPONENTS { ..., base (10) }) T ::= REAL (" + constraint + ")");
        assertThat(plan.root().constraints().realBase()).isEqualTo(base);
    }
}
