package dev.cborasn1.codec.compile;

import static dev.cborasn1.codec.compile.Schemas.decode;
import static dev.cborasn1.codec.compile.Schemas.module;
import static dev.cborasn1.codec.compile.Schemas.plan;
import static dev.cborasn1.codec.compile.Schemas.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.cborasn1.codec.plan.Plan;
import dev.cborasn1.codec.syntax.SchemaLimits;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Texts that would take a naive compiler's stack, heap or time. */
class SchemaLimitsTest {
    private static final String DEPTH = "nests deeper than the fixed limit of 100";
    private static final String STEPS = "past the fixed limit of 3000000 steps";
    private static final int MANY = 5000;

    private static String each(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(" "));
    }

    /** Assignments in which {@code #} stands for a number and {@code +} for the next. */
    private static String chain(int count, String link) {
        return each(count, i -> link.replace("#", "" + i).replace("+", "" + (i + 1)));
    }

    private static Arguments row(String name, String limit, Supplier<String> assignments) {
        return arguments(name, limit, assignments);
    }

    static Stream<Arguments> hostile() {
        return Stream.of(
                row("braces", DEPTH, () -> "T ::= " + "SEQUENCE { a ".repeat(MANY)),
                row("parentheses", DEPTH, () -> "T ::= INTEGER " + "(".repeat(MANY)),
                row("lists", DEPTH, () -> "T ::= " + "SET OF ".repeat(MANY) + "NULL"),
                row("tags", DEPTH, () -> "T ::= " + "[0] ".repeat(MANY) + "NULL"),
                row("selections", DEPTH, () -> "T ::= " + "a < ".repeat(MANY) + "T"),
                row("constraints", DEPTH, () -> "T ::= INTEGER " + "(1)".repeat(MANY)),
                row("aliases", DEPTH, () -> "T ::= A0 " + chain(MANY, "A# ::= A+")),
                row("inclusions", DEPTH, () -> "T ::= A0 " + chain(MANY, "A# ::= SET { COMPONENTS OF A+ }")),
                row("values", DEPTH, () -> "T ::= [v0] NULL " + chain(MANY, "v# INTEGER ::= v+")),
                row(
                        "choice values",
                        DEPTH,
                        () -> "T ::= SET { c C DEFAULT " + "c : ".repeat(MANY) + "1 } C ::= CHOICE { c [0] C }"),
                row(
                        "rules built one on another",
                        DEPTH,
                        () -> "T ::= SEQUENCE { " + chain(MANY, "a# A#,") + " } A0 ::= INTEGER (0) "
                                + chain(MANY, "A+ ::= INTEGER (A# | 1)")),
                row(
                        "rules that double",
                        STEPS,
                        () -> "T ::= SEQUENCE { " + chain(60, "a# A#,") + " } A0 ::= INTEGER (0) "
                                + chain(60, "A+ ::= INTEGER (A# | A#)")),
                row(
                        "strings that multiply",
                        STEPS,
                        () -> "T ::= IA5String (s0) s20 IA5String ::= \"" + "x".repeat(100) + "\" "
                                + chain(20, "s# IA5String ::= { s+, s+, s+, s+ }")),
                row(
                        "arcs that multiply",
                        STEPS,
                        () -> "T ::= RELATIVE-OID (r0) r20 RELATIVE-OID ::= { 1 } "
                                + chain(20, "r# RELATIVE-OID ::= { r+ r+ r+ r+ }")),
                row(
                        "instances without end",
                        STEPS,
                        () -> "T ::= P {NULL} P {X} ::= SET { a [0] P {SET OF X}, b [1] P {SEQUENCE OF X} }"),
                row(
                        "wide untagged choices",
                        STEPS,
                        () -> "T ::= A0 A5000 ::= NULL " + chain(MANY, "A# ::= CHOICE { a [#] NULL, b A+ }")),
                row(
                        "a long number",
                        "fixed limit of 1000 characters",
                        () -> "T ::= INTEGER (" + "9".repeat(MANY) + ")"),
                row(
                        "a large class",
                        "fixed limit of 1000",
                        () -> "T ::= C.&a C ::= CLASS { &a NULL } WITH SYNTAX {" + "[&a]".repeat(MANY) + "}"),
                row("tokens", "fixed limit of 500000", () -> "|".repeat(SchemaLimits.MAX_TOKENS)),
                row("size", "fixed limit of 16 MB", () -> " ".repeat(SchemaLimits.MAX_SIZE)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("hostile")
    void isRefusedWithTheLimit(String name, String limit, Supplier<String> assignments) {
        assertThat(refusal(module(assignments.get()))).contains(limit);
    }

    @Test
    void aLongChainOfStructuresIsNoNesting() {
        Plan plan = plan("T ::= A0 A5000 ::= NULL " + chain(MANY, "A# ::= SEQUENCE { next A+ OPTIONAL }"));
        assertThat(decode(plan, "30023000")).isEqualTo("{next: {}}");
    }
}
