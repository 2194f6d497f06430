package dev.cborasn1.codec.compile;

import dev.cborasn1.codec.io.Texts;
import dev.cborasn1.codec.oid.Oids;
import dev.cborasn1.codec.plan.Kind;
import dev.cborasn1.codec.plan.Member;
import dev.cborasn1.codec.plan.OpenTable.Row;
import dev.cborasn1.codec.plan.Value;
import dev.cborasn1.codec.syntax.Token;
import dev.cborasn1.codec.syntax.Warnings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects the rows of one open type's table, and names their types. */
final class TableRows {
    private static final int LONGEST_NAME = 100;

    private final Warnings warnings;
    private final Token at;
    private final Map<List<String>, Row> byKey = new LinkedHashMap<>();
    private final Set<List<String>> ambiguous = new HashSet<>();
    private final Map<String, Member> byName = new HashMap<>();

    TableRows(Warnings warnings, Token at) {
        this.warnings = warnings;
        this.at = at;
    }

    void add(List<Value> key, String objectName, Member actual) {
        List<String> spelling = spell(key);
        Row earlier = byKey.get(spelling);
        if (earlier == null) {
            byKey.put(spelling, new Row(key, name(actual, objectName, spelling), actual));
        } else if (!encodeAlike(earlier.actual(), actual) && ambiguous.add(spelling)) {
            warnings.add(
                    at,
                    "objects of this set give different types for " + Texts.quote(String.join(", ", spelling))
                            + ", so that value stays encoded");
        }
    }

    /** The rows that settle a type. One whose type is itself open adds nothing to the encoded value. */
    Map<List<String>, Row> bySpelling() {
        Map<List<String>, Row> rows = new LinkedHashMap<>(byKey);
        rows.keySet().removeAll(ambiguous);
        rows.values()
                .removeIf(
                        row -> row.actual().kind() == Kind.OPEN && row.actual().tagCount() == 0);
        return rows;
    }

    private static boolean encodeAlike(Member one, Member other) {
        return one.type() == other.type()
                && Arrays.equals(TypeCompiler.tags(one), TypeCompiler.tags(other))
                && (one.kind() != Kind.BIT_STRING
                        || one.constraints().fixedSize() == other.constraints().fixedSize())
                && one.constraints().realBase() == other.constraints().realBase();
    }

    /** The type's name, else the object's, else the key; the first that no other type has. */
    private String name(Member actual, String objectName, List<String> key) {
        String typeName = actual.typeNames().isEmpty() ? "" : actual.typeNames().getFirst();
        String keyName = Texts.printable(String.join("-", key), LONGEST_NAME);
        for (String name : List.of(typeName, objectName, keyName)) {
            if (!name.isEmpty() && byName.computeIfAbsent(name, free -> actual) == actual) {
                return name;
            }
        }
        String numbered = keyName + "-" + byName.size();
        while (byName.putIfAbsent(numbered, actual) != null) {
            numbered += "-" + byName.size();
        }
        return numbered;
    }

    /** Texts that are equal when values of one type are. */
    static List<String> spell(List<Value> key) {
        return key.stream().map(TableRows::spell).toList();
    }

    private static String spell(Value value) {
        return switch (value) {
            case Value.Bool bool -> Boolean.toString(bool.value());
            case Value.Null ignored -> "null";
            case Value.Int integer -> integer.value().toString();
            case Value.Enumerated item -> item.name();
            case Value.BinaryReal real -> Double.toString(real.value());
            case Value.DecimalReal real -> real.text();
            case Value.Bits bits -> HexFormat.of().formatHex(bits.bytes()) + "-" + bits.unusedBits();
            case Value.Octets octets -> HexFormat.of().formatHex(octets.bytes());
            case Value.Encoded encoded -> HexFormat.of().formatHex(encoded.tlv());
            case Value.Oid oid -> Oids.absoluteText(oid.contents(), 0, oid.contents().length);
            case Value.Text text -> text.text();
            case Value.Open open -> spell(open.value());
            case Value.Elements list -> String.join("-", spell(list.elements()));
            case Value.Structure structure ->
                structure.fields().entrySet().stream()
                        .map(field -> field.getKey() + "-" + spell(field.getValue()))
                        .sorted()
                        .collect(Collectors.joining("-"));
        };
    }
}
