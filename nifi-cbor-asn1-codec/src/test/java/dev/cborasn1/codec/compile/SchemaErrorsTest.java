package dev.cborasn1.codec.compile;

import static dev.cborasn1.codec.compile.Schemas.module;
import static dev.cborasn1.codec.compile.Schemas.parse;
import static dev.cborasn1.codec.compile.Schemas.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cborasn1.codec.plan.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refused, and how the message helps. */
class SchemaErrorsTest {
    @Test
    void showsThePlaceTheLineAndWhatWasExpected() {
        assertThat(refusal(module("T ::= SEQUENCE {\r\n\ta INTEGER\r\n\tb INTEGER }")))
                .isEqualTo("""
                test.asn, line 4, column 2: expected ',' or '}', found 'b'
                    b INTEGER }
                    ^""");
    }

    @Test
    void showsOnlyPartOfALongLineAndNoControlCharacter() {
        String message = refusal(module("T ::= " + " ".repeat(5000) + "\u001b[2J" + " x".repeat(5000)));
        assertThat(message).contains("column 5007").doesNotContain("\u001b").hasSizeLessThan(400);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            T ::= Cuont Count ::= INTEGER # 'Cuont' is not defined in the module M; did you mean Count?
            T ::= OCTETSTRING # did you mean OCTET STRING?
            T ::= INTEGER (0..most) # 'most' is not defined
            T ::= SEQUENCE { e ENUMERATED { red } DEFAULT Red } # no item 'Red'; did you mean red?
            T ::= INTEGER (0..9 U ::= NULL # this '(' is never closed
            T ::= NULL /* note # this comment is never closed
            T ::= IA5String ("x) # this string is never closed
            T SEQUENCE { a NULL } U ::= NULL # expected '::=' after 'T'
            Stray T ::= SEQUENCE { a NULL } # expected '::=' after 'Stray'
            T ::= [APPLICATON 1] NULL # expected a tag such as [1]
            T ::= [536870912] NULL # a tag number must be from 0 to 536870911
            T ::= SEQUENCE { a NULL -- note -- b Other } # This is outside the comment
            T ::= SEQUENCE { a NULL, a BOOLEAN } # two components are named 'a'
            T ::= SET { a [0] NULL, b CHOICE { c [0] NULL } } # 'a' and 'b' cannot be told apart: both can start with the tag [0]
            T ::= SEQUENCE { a NULL OPTIONAL, b NULL } # cannot be told apart
            T ::= SEQUENCE { ..., a NULL, ..., b NULL } # cannot be told apart
            T ::= CHOICE { a ANY, b ANY } # both can start with any tag
            T ::= CHOICE { a T } # needs a tag to be an alternative of itself
            T ::= ENUMERATED { a(1), b(1) } # have the same number, 1
            T ::= ENUMERATED { a, a } # two items are named 'a'
            T ::= NULL T ::= BOOLEAN # 'T' is already defined differently, at test.asn, line 2, column 1
            T ::= Box {NULL, NULL} Box {X} ::= X # 'Box' takes 1 argument, not 2
            T ::= Box Box {X} ::= X # 'Box' takes 1 argument, not 0
            T ::= Bits Bits {INTEGER : n} ::= BIT STRING (SIZE (n)) # no argument is given for 'n'
            T ::= SEQUENCE { a TYPE-IDENTIFIER } # 'TYPE-IDENTIFIER' is not a type
            T ::= TYPE-IDENTIFIER.&Typ # no field '&Typ'; did you mean &Type?
            T ::= SEQUENCE { COMPONENTS OF INTEGER } # expected a SEQUENCE or a SET
            T ::= x < CHOICE { a NULL } # no component 'x'
            T ::= SEQUENCE { a Signed } Signed ::= SIGNED SEQUENCE { b NULL } # 'SIGNED' is a macro
            T ::= U U ::= [0] T # is defined in terms of itself
            T ::= SEQUENCE { COMPONENTS OF T } # is defined in terms of itself
            T ::= [a] NULL a INTEGER ::= b b INTEGER ::= a # is defined in terms of itself
            T ::= OBJECT IDENTIFIER (a) a OBJECT IDENTIFIER ::= { a 1 } # is defined in terms of itself
            T ::= INTEGER (T) # is defined in terms of itself
            T ::= INSTANCE OF TYPE-IDENTIFIER ({S}) S TYPE-IDENTIFIER ::= { S } # is defined in terms of itself
            """)
    void refuses(String assignments, String cause) {
        assertThat(refusal(module(assignments)))
                .startsWith("test.asn, line 2, column ")
                .contains(cause);
    }

    @Test
    void listsEveryMissingImportThatTheRootReaches() {
        String message = refusal(module("""
                IMPORTS A, B, least, most, Unused FROM Far Objects FROM Farther Numbr FROM Near;
                T ::= SEQUENCE {
                    a [0] A, inner [1] SET OF B, n [2] INTEGER (least..most), m [3] Numbr,
                    o INSTANCE OF TYPE-IDENTIFIER ({Objects}) }""") + " Near DEFINITIONS ::= BEGIN Number ::= INTEGER END");
        assertThat(message)
                .contains(
                        "T needs imports that are missing:",
                        "A, least, most, B from Far, which is not in the schema",
                        "Objects from Farther, which is not in the schema",
                        "Numbr from Near, whose version in the schema lacks them; did you mean Number?")
                .doesNotContain("Unused");
    }

    @Test
    void aNameFromAnotherModuleMustBeImported() {
        assertThat(refusal(module("T ::= U") + " N DEFINITIONS ::= BEGIN U ::= NULL END"))
                .contains("import it from N");
    }

    @Test
    void aNameFromTwoModulesMustBeQualified() {
        String others = " A DEFINITIONS ::= BEGIN U ::= NULL END B DEFINITIONS ::= BEGIN U ::= REAL END";
        assertThat(refusal(module("IMPORTS U FROM A U FROM B; T ::= U") + others))
                .contains("imported from several modules");
        assertThat(parse(module("IMPORTS U FROM A U FROM B; T ::= B.U") + others)
                        .plan("T")
                        .root()
                        .kind())
                .isEqualTo(Kind.REAL);
    }

    @Test
    void twoVersionsOfAModuleAreToldApartByIdentifierOnly() {
        String versions =
                " A {1 2 1} DEFINITIONS ::= BEGIN U ::= NULL END A {1 2 2} DEFINITIONS ::= BEGIN U ::= REAL END";
        assertThat(refusal(module("IMPORTS U FROM A; T ::= U") + versions)).contains("different modules are named 'A'");
        assertThat(parse(module("IMPORTS U FROM A {iso member-body(2) 2}; T ::= U") + versions)
                        .plan("T")
                        .root()
                        .kind())
                .isEqualTo(Kind.REAL);
    }

    @Test
    void importsThatLeadInACircleAreMissing() {
        assertThat(refusal(module("IMPORTS U FROM N; T ::= U") + " N DEFINITIONS ::= BEGIN IMPORTS U FROM M; END"))
                .contains("U from N");
    }
}
