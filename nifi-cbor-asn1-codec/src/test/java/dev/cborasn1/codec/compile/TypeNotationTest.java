package dev.cborasn1.codec.compile;

import static dev.cborasn1.codec.compile.Schemas.decode;
import static dev.cborasn1.codec.compile.Schemas.members;
import static dev.cborasn1.codec.compile.Schemas.parse;
import static dev.cborasn1.codec.compile.Schemas.plan;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cborasn1.codec.plan.EnumItem;
import dev.cborasn1.codec.plan.Member;
import dev.cborasn1.codec.plan.Plan;
import dev.cborasn1.testkit.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tags, components, items and parameters. */
class TypeNotationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            EXPLICIT  # T ::= SEQUENCE { a [0] NULL, b [1] IMPLICIT NULL } # a [0][UNIVERSAL 5], b [1]
            IMPLICIT  # T ::= SEQUENCE { a [0] NULL, b [1] EXPLICIT NULL } # a [0], b [1][UNIVERSAL 5]
            IMPLICIT  # T ::= SEQUENCE { a [0] U } U ::= [PRIVATE 9] EXPLICIT NULL # a [0][UNIVERSAL 5]
            IMPLICIT  # T ::= SEQUENCE { a [0] U } U ::= [9] CHOICE { n NULL } # a [0]
            IMPLICIT  # T ::= SEQUENCE { a [APPLICATION n] NULL, b [M.n] NULL } n INTEGER ::= 70 # a [APPLICATION 70], b [70]
            IMPLICIT  # T ::= SEQUENCE { a [ATTRIBUTE] [XER: NAME AS "x"] [TAG: 2] NULL } # a [2]
            AUTOMATIC # T ::= SEQUENCE { a NULL, ..., [[2: x NULL, y NULL ]], ..., z NULL } # a [0], x? [2], y? [3], z [1]
            AUTOMATIC # T ::= SEQUENCE { a NULL, ... ! 5, b [4] NULL } # a [UNIVERSAL 5], b? [4]
            AUTOMATIC # T ::= SET { z NULL, COMPONENTS OF U } U ::= SET { a [7] NULL, ..., b [8] NULL } # z [0], a [1]
            AUTOMATIC # T ::= SEQUENCE { z [5] NULL, COMPONENTS OF U } U ::= SEQUENCE { a NULL } # z [5], a [0]
            IMPLICIT  # T ::= SEQUENCE { ..., COMPONENTS OF U } U ::= SEQUENCE { a [3] NULL } # a? [3]
            IMPLICIT  # T ::= SEQUENCE { ..., a NULL, b NULL } # a? [UNIVERSAL 5], b? [UNIVERSAL 5]
            AUTOMATIC # T ::= SEQUENCE { x [9] NULL, s b < U } U ::= CHOICE { a NULL, b BOOLEAN } # x [9], s [1]
            AUTOMATIC # T ::= Box {NULL} Box {X} ::= SEQUENCE { a X, b NULL } # a [0][UNIVERSAL 5], b [1]
            IMPLICIT  # T ::= Box {3} Box {INTEGER : n} ::= SEQUENCE { a [n] NULL } # a [3]
            IMPLICIT  # T ::= INSTANCE OF TYPE-IDENTIFIER # type-id [UNIVERSAL 6], value [0]
            IMPLICIT  # T ::= SEQUENCE { d DATE, t T61String } DATE ::= OCTET STRING # d [UNIVERSAL 4], t [UNIVERSAL 20]
            IMPLICIT  # T ::= SEQUENCE { s Small } Small INTEGER ::= { 1 | 2 } # s [UNIVERSAL 2]
            """)
    void givesEachMemberItsTags(String tagging, String assignments, String expected) {
        assertThat(members(parse(Vectors.module(tagging, assignments)).plan("T")))
                .isEqualTo(expected);
    }

    @Test
    void anArgumentKeepsTheTagDefaultOfItsOwnModule() {
        Plan plan = parse("""
                A DEFINITIONS IMPLICIT TAGS ::= BEGIN IMPORTS Box{} FROM B; T ::= Box {[1] NULL} END
                B DEFINITIONS ::= BEGIN Box {X} ::= SEQUENCE { a X, b [2] NULL } END
                """).plan("T");
        assertThat(members(plan)).isEqualTo("a [1], b [2][UNIVERSAL 5]");
    }

    @Test
    void unknownAdditionsStandBeforeTheSecondMarker() {
        Plan plan = plan("T ::= SEQUENCE { COMPONENTS OF U, ..., x [2] NULL, ..., z [3] NULL }"
                + " U ::= SEQUENCE { a [0] NULL, b [1] NULL }");
        assertThat(plan.root().type().insertionPoint()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            a, b(0), c # b=0 a=1 c=2
            a, b(3), ..., c # a=0 c=1 b=3
            a, z(25), ..., d(5), e # a=0 d=5 e=6 z=25
            a(-1), b(M.n) # a=-1 b=7
            """)
    void numbersItems(String items, String expected) {
        List<EnumItem> numbered = plan("T ::= ENUMERATED {" + items + "} n INTEGER ::= 7")
                .root()
                .type()
                .items();
        assertThat(numbered).map(item -> item.name() + "=" + item.number()).containsExactly(expected.split(" "));
    }

    @Test
    void aRecursiveInstanceIsOneType() {
        Member root = plan("T ::= Chain {INTEGER} Chain {X} ::= SEQUENCE { v X, next Chain {X} OPTIONAL }")
                .root();
        assertThat(root.type().member(1).type()).isSameAs(root.type());
    }

    @Test
    void argumentsThatAreSpelledAlikeMayDiffer() {
        Plan plan = plan("""
                T ::= SEQUENCE { a Outer {INTEGER}, b Outer {BOOLEAN} }
                Outer {X} ::= Inner {SEQUENCE OF X}
                Inner {Y} ::= SEQUENCE { v Y }""");
        assertThat(decode(plan, "300e 3005 3003020107 3005 30030101ff")).isEqualTo("{a: {v: [7]}, b: {v: [true]}}");
    }

    @Test
    void keepsTheChainOfNamesButNotTheDummies() {
        Plan plan = plan("T ::= Same {Number} Same {X} ::= X Number ::= Digits (SIZE (8)) Digits ::= OCTET STRING");
        assertThat(plan.root().typeNames()).containsExactly("T", "Same", "Number", "Digits");
    }
}
