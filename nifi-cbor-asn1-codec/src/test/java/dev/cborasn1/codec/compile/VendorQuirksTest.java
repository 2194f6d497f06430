package dev.cborasn1.codec.compile;

import static dev.cborasn1.codec.compile.Schemas.members;
import static dev.cborasn1.codec.compile.Schemas.module;
import static dev.cborasn1.codec.compile.Schemas.parse;
import static dev.cborasn1.codec.compile.Schemas.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.cborasn1.codec.plan.Kind;
import dev.cborasn1.codec.plan.Plan;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is not legal but shipped: it compiles to what was meant, with a warning. */
class VendorQuirksTest {
    private static final String T = "T ::= SEQUENCE { a [0] INTEGER }\n";

    static Stream<Arguments> quirks() {
        return Stream.of(
                arguments("after a comment is passed over", module("-----\n" + T)),
                arguments("between rows of hyphens", module("---- Records ----\n" + T)),
                arguments(
                        "between rows of hyphens",
                        module("T ::= SEQUENCE {\n--------first part--------\na [0] INTEGER }")),
                arguments("end the comment on line 2", module("-- see X.680 -- and its annex, too\n" + T)),
                arguments(
                        "a dash is read",
                        module("\u2013 the records\nT ::= SEQUENCE { \u2014 one \u2014 a [0] INTEGER }")),
                arguments("typographic characters", module(T.replace("INTEGER", "INTEGER (\u20131..5, \u2026)"))),
                arguments(
                        "typographic characters",
                        module(T + "s IA5String ::= \u201cx\u201d h OCTET STRING ::= \u20180F\u2019H")),
                arguments("typographic characters", module("T ::= SEQUENCE \uff5b a [0] INTEGER \uff5d")),
                arguments("doubled quotes", module(T + "b BIT STRING ::= ''101''B h OCTET STRING ::= ''''H")),
                arguments("typographic spaces", module(T.replace(' ', '\u00a0'))),
                arguments("before a module", "Records, release 3\n" + module(T)),
                arguments("after the last END", module(T) + "\nPage 12 of 12\u001a"),
                arguments("stray semicolon", module(T + ";")),
                arguments("comma at the end", module("IMPORTS X, FROM Other;" + T)),
                arguments("comma after an imported module", module("IMPORTS X FROM One, Y FROM Two;" + T)),
                arguments("semicolon after IMPORTS", module("IMPORTS X FROM Other\n" + T)),
                arguments("start with a small letter", module("T ::= SEQUENCE { a [0] count } count ::= INTEGER")),
                arguments("start with a digit", module("T ::= SEQUENCE { a [0] 5GCount } 5GCount ::= INTEGER")),
                arguments("defined twice", module(T + T)),
                arguments("is also at", module(T) + "\n" + module(T)),
                arguments("as if it stood in parentheses", module("T ::= SEQUENCE { a [0] OCTET STRING SIZE (2) }")),
                arguments("read as '|'", module(T.replace("INTEGER", "INTEGER (1, 2, 3)"))),
                arguments("three dots", module(T.replace("INTEGER", "INTEGER (1...3)"))),
                arguments("has no SIZE", module(T.replace("INTEGER", "INTEGER (SIZE (4))"))),
                arguments("although IMPLICIT is written", module(T.replace("INTEGER", "IMPLICIT CHOICE { n NULL }"))),
                arguments("without a type", module(T + "id ::= { 1 2 }")),
                arguments(
                        "without its arguments",
                        module(T.replace("INTEGER", "N") + "N {INTEGER : most} ::= INTEGER (0..most)")),
                arguments(
                        "encoding control notation", module(T) + "\nE ENCODING-DEFINITIONS ::= BEGIN #x ::= #INT END"),
                arguments("macros are passed over", module("""
                        OPERATION MACRO ::= BEGIN TYPE NOTATION ::= "ARGUMENT" type | empty
                            VALUE NOTATION ::= value (VALUE INTEGER) END
                        Ping ::= OPERATION
                            ARGUMENT
                                arg Arg
                            RESULT
                        ping Ping ::= localValue 1
                        uptime OBJECT-TYPE SYNTAX INTEGER (0..9) ACCESS read-only ::= { system 3 }
                        Count ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "a -- b" SYNTAX INTEGER
                        """ + T.replace("INTEGER", "Count"))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("quirks")
    void compilesWithAWarning(String warning, String text) {
        Asn1Schema schema = parse(text);
        assertThat(members(schema.plan("T"))).isEqualTo("a [0]");
        assertThat(schema.warnings())
                .anyMatch(message -> message.startsWith("test.asn, line ") && message.contains(warning));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "M {1 2} \"/Example\" DEFINITIONS XER INSTRUCTIONS IMPLICIT TAGS ::= BEGIN EXPORTS ALL; %s ENCODING-CONTROL XER TEXT ALL END",
                "M DEFINITIONS IMPLICIT TAGS XER INSTRUCTIONS ::= BEGIN %s END",
                "M DEFINITIONS IMPLICIT TAGS ::= BEGIN /* a /* nested -- */ one */ -- /* no block\r%s END",
                "M DEFINITIONS IMPLICIT TAGS ::= BEGIN -- and so on \u0085).\n%s END",
                "M DEFINITIONS IMPLICIT TAGS ::= BEGIN ---- %s END",
                "M DEFINITIONS IMPLICIT TAGS ::= BEGIN IMPORTS UTF8String, BMPString FROM Old; %s END",
                "M DEFINITIONS IMPLICIT TAGS ::= BEGIN %s Unused ::= SEQUENCE { a Nowhere, a INTEGER (x y z) } END"
            })
    void needsNoWarning(String text) {
        Asn1Schema schema = parse(text.formatted(T));
        assertThat(members(schema.plan("T"))).isEqualTo("a [0]");
        assertThat(schema.warnings()).isEmpty();
    }

    @Test
    void namesComponentsThatHaveNoNameOrACapital() {
        Plan plan = plan(
                "T ::= SEQUENCE { [0] INTEGER, [1] INTEGER, Count OPTIONAL, OCTET STRING, IMSI [2] Count } Count ::= [9] INTEGER");
        assertThat(members(plan))
                .isEqualTo("integer [0], integer-2 [1], count? [9], octet-string [UNIVERSAL 4], IMSI [2]");
    }

    @Test
    void takesAValueWhoseNameHasACapital() {
        assertThat(plan("T ::= INTEGER (0..Most) Most INTEGER ::= 9")
                        .root()
                        .constraints()
                        .highest())
                .isEqualTo(9);
    }

    @Test
    void aRestatedStringTypeIsStillText() {
        Plan plan = plan("T ::= UTF8String UTF8String ::= [UNIVERSAL 12] IMPLICIT OCTET STRING");
        assertThat(plan.root().kind()).isEqualTo(Kind.TEXT);
    }
}
