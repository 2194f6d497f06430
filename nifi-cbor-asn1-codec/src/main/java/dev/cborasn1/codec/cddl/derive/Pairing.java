package dev.cborasn1.codec.cddl.derive;

import dev.cborasn1.codec.oid.Oids;
import dev.cborasn1.codec.plan.Kind;
import dev.cborasn1.codec.plan.Member;
import dev.cborasn1.codec.plan.OpenTable;
import dev.cborasn1.codec.plan.Type;
import dev.cborasn1.codec.plan.Value;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An open type, or a list of it, with the selector that stands beside it. A group choice can say which value of the
 * one goes with which type of the other.
 *
 * @param rows by the selector's value, in CDDL
 */
record Pairing(Member selector, Member open, Map<String, OpenTable.Row> rows) {
    /** The first such pair among the members of a SEQUENCE or SET. */
    static @Nullable Pairing in(Type structure) {
        for (Member member : structure.kind() == Kind.CHOICE ? List.<Member>of() : structure.members()) {
            Pairing pairing = of(member, structure);
            if (pairing != null) {
                return pairing;
            }
        }
        return null;
    }

    private static @Nullable Pairing of(Member member, Type structure) {
        Member inner = member.kind().isList() ? member.type().element() : member;
        OpenTable table = inner.type().table();
        if (table == null || table.rows().isEmpty() || table.selectors().size() != 1) {
            return null;
        }
        List<Member> path = table.selectors().get(0).path();
        Member selector = path.get(0);
        if (path.size() > 1 || !selector.isRequired() || !structure.members().contains(selector)) {
            return null;
        }
        Map<String, OpenTable.Row> rows = new LinkedHashMap<>();
        for (OpenTable.Row row : table.rows()) {
            String literal = literal(row.key().get(0), selector);
            if (literal == null) {
                return null;
            }
            rows.putIfAbsent(literal, row);
        }
        return new Pairing(selector, member, rows);
    }

    /** Null for anything but the usual selectors: numbers, enumerations, OIDs and a CHOICE of them. */
    private static @Nullable String literal(Value value, Member member) {
        return switch (value) {
            case Value.Int number -> number.value().toString();
            case Value.Enumerated item -> '"' + item.name() + '"';
            case Value.Oid oid when member.kind() == Kind.OID -> oid(oid.contents());
            case Value.Structure choice when member.kind() == Kind.CHOICE -> alternative(choice, member.type());
            default -> null;
        };
    }

    private static String oid(byte[] contents) {
        String whole = "#6.111(h'" + HexFormat.of().formatHex(contents) + "')";
        return Oids.hasEnterprisePrefix(contents, 0, contents.length)
                ? whole + " / #6.112(h'"
                        + HexFormat.of().formatHex(contents, Oids.ENTERPRISE_PREFIX_LENGTH, contents.length) + "')"
                : whole;
    }

    private static @Nullable String alternative(Value.Structure choice, Type type) {
        for (Member alternative : type.members()) {
            Value value = choice.fields().get(alternative.name());
            String literal = value == null ? null : literal(value, alternative);
            if (literal != null) {
                return "{ " + CddlDerivation.key(alternative) + " " + literal + " }";
            }
        }
        return null;
    }
}
