package dev.cborasn1.codec.compile;

import static dev.cborasn1.codec.compile.Schemas.decode;
import static dev.cborasn1.codec.compile.Schemas.module;
import static dev.cborasn1.codec.compile.Schemas.parse;
import static dev.cborasn1.codec.compile.Schemas.plan;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cborasn1.codec.plan.OpenTable;
import dev.cborasn1.codec.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes, objects, object sets and component relations. */
class OpenTypeTest {
    private static final String OBJECTS = """
            C ::= CLASS { &id INTEGER UNIQUE, &Type OPTIONAL, &Others C OPTIONAL }
                WITH SYNTAX { ID &id [WITH TYPE &Type] [WITH OTHERS &Others] }
            flag C ::= { ID 1 WITH TYPE BOOLEAN }
            word C ::= { ID 2 WITH TYPE Word }
            both C ::= { ID 3 WITH OTHERS { flag | both } }
            Word ::= IA5String
            S C ::= { flag | word, ..., both }
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            S                          # true
            flag                       # true
            word, ...                  # h'0101ff'
            ...                        # h'0101ff'
            S EXCEPT flag              # h'0101ff'
            S ^ (flag | both)          # true
            S.&Others                  # true
            M.flag UNION word          # true
            { ID 1 WITH TYPE BOOLEAN } # true
            { &id 1, &Type BOOLEAN }   # true
            typed {BOOLEAN}            # true
            Plus {{word}}              # true
            """)
    void findsTheTypeInTheSet(String set, String expected) {
        Plan plan = plan(OBJECTS + """
                typed {X} C ::= { ID 1 WITH TYPE X }
                Plus {C : More} C ::= { More | flag }
                T ::= SEQUENCE { id C.&id ({S}), v C.&Type ({%s}{@id}) }""".formatted(set));
        assertThat(decode(plan, "3006 020101 0101ff")).isEqualTo("{id: 1, v: " + expected + "}");
    }

    @ParameterizedTest
    @CsvSource({"@id, true", "@.id, x", "@...id, true"})
    void countsLevelsFromTheRightPlace(String selector, String expected) {
        Plan plan = plan(OBJECTS + """
                T ::= SEQUENCE { id C.&id ({S}), list SEQUENCE OF SEQUENCE { id C.&id ({S}), v C.&Type ({S}{%s}) } }
                """.formatted(selector));
        String value = expected.equals("x") ? "160178" : "0101ff";
        assertThat(decode(plan, "300d 020101 3008 3006 020102" + value))
                .isEqualTo("{id: 1, list: [{id: 2, v: " + expected + "}]}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "T ::= SEQUENCE { COMPONENTS OF U } U ::= SEQUENCE { id C.&id ({S}), v C.&Type ({S}{@id}) }",
                "T ::= Pair {C, {S}} Pair {K, K : Set} ::= SEQUENCE { id K.&id ({Set}), v K.&Type ({Set}{@id}) }",
                "T ::= SEQUENCE { id Id, v Open ({S}{@id}) } Id ::= C.&id Open ::= C.&Type",
                "T ::= SEQUENCE { id C.&id ({S}), v Same {C.&Type ({S}{@id})} } Same {X} ::= X",
                "T ::= SEQUENCE { id INTEGER, v C.&Type ({S}{@id}) }",
                "T ::= SEQUENCE { id C.&id ({S} ! 1), v C.&Type ({S}{@..id}) }",
                "T ::= SEQUENCE { id INTEGER, v C.&Type (BOOLEAN) }",
                "T ::= SEQUENCE { id INTEGER, v flag.&Type }",
                "T ::= SEQUENCE { id D.&id ({Ds}), v D.&value ({Ds}{@id}) } Ds D ::= { {&id 1} }"
                        + " D ::= CLASS { &id INTEGER, &Type DEFAULT BOOLEAN, &value &Type OPTIONAL }"
            })
    void resolvesEveryWayOfWritingTheRelation(String assignments) {
        assertThat(decode(plan(OBJECTS + assignments), "3006 020101 0101ff")).isEqualTo("{id: 1, v: true}");
    }

    @Test
    void severalSelectorsMayStandLaterAndDeeper() {
        Plan plan = plan("""
                D ::= CLASS { &kind CHOICE { local INTEGER, global OBJECT IDENTIFIER }, &urgent BOOLEAN, &Type }
                Ds D ::= { {&kind local : 1, &urgent FALSE, &Type NULL} | {&kind local : 1, &urgent TRUE, &Type INTEGER} }
                T ::= SEQUENCE { v D.&Type ({Ds}{@head.kind, @urgent}), head SEQUENCE { kind D.&kind }, urgent D.&urgent }""");
        assertThat(decode(plan, "300b 020109 3003020101 0101ff"))
                .isEqualTo("{v: 9, head: {kind: {local: 1}}, urgent: true}");
    }

    @Test
    void instanceOfTakesATable() {
        Plan plan = plan("T ::= INSTANCE OF K ({Ks}) K ::= TYPE-IDENTIFIER Ks K ::= { {BOOLEAN IDENTIFIED BY {1 2}} }");
        assertThat(decode(plan, "2808 06012a a0030101ff")).isEqualTo("{type-id: 111(h'2a') / 1.2 /, value: true}");
    }

    @Test
    void namesActualTypesAfterTypeThenObjectThenKey() {
        Plan plan = plan(OBJECTS + """
                short C ::= { ID 6 WITH TYPE Word (SIZE (1)) }
                All C ::= { S | { ID 4 WITH TYPE NULL } | { ID 5 WITH TYPE Word } | short }
                T ::= SEQUENCE { id C.&id ({All}), v C.&Type ({All}{@id}) }""");
        assertThat(plan.root().type().member(1).type().table().choices())
                .map(OpenTable.Choice::name)
                .containsExactly("flag", "Word", "4", "short");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            T ::= SEQUENCE { id C.&id, v C.&Type ({S | {ID 1 WITH TYPE NULL}}{@id}) } # give different types for "1"
            T ::= SEQUENCE { id C.&id, v C.&Type ({S}{@code}) } # names no component
            T ::= Pair Pair {C : Set} ::= SEQUENCE { id C.&id, v C.&Type ({Set}{@id}) } # no argument is given for 'Set'
            """)
    void whatIsInDoubtStaysEncoded(String assignments, String warning) {
        Asn1Schema schema = parse(module(OBJECTS + assignments));
        assertThat(decode(schema.plan("T"), "3006 020101 0101ff")).isEqualTo("{id: 1, v: h'0101ff'}");
        assertThat(schema.warnings()).anyMatch(text -> text.contains(warning));
    }
}
