package dev.cborasn1.codec.syntax;

import dev.cborasn1.codec.syntax.ClassSyntax.Field;
import dev.cborasn1.codec.syntax.ClassSyntax.Item;
import dev.cborasn1.codec.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses a class, and the objects that are written in its syntax. */
public final class ClassParser {
    /** Matching an object against a syntax can take quadratic time. */
    private static final int LARGEST_CLASS = 1000;

    private ClassParser() {}

    public static ClassSyntax parse(TypeSyntax.ClassDefinition definition) {
        Map<String, Field> fields = new LinkedHashMap<>();
        for (TokenRun run : definition.fields().split()) {
            Field field = field(run.cursor());
            if (fields.put(field.name().text(), field) != null) {
                throw field.name().error("the class has two fields named " + field.name());
            }
        }
        TokenRun syntax = definition.syntax();
        int size = fields.size() + (syntax == null ? 0 : syntax.size());
        if (size > LARGEST_CLASS) {
            throw definition
                    .at()
                    .error("the class has more fields and words of syntax than the fixed limit of " + LARGEST_CLASS);
        }
        return new ClassSyntax(fields, syntax == null ? null : items(syntax.cursor()), size);
    }

    private static Field field(TokenCursor in) {
        Token name = in.expect(Kind.FIELD, "a field such as '&id'");
        List<Token> typeField = new ArrayList<>();
        TypeSyntax governor = null;
        if (in.at(Kind.FIELD)) {
            do {
                typeField.add(in.expect(Kind.FIELD, "a field"));
            } while (in.accept("."));
        } else if (!name.isUpper() || !(in.atEnd() || in.at("OPTIONAL") || in.at("DEFAULT"))) {
            governor = new TypeParser(in).type();
        }
        boolean unique = in.accept("UNIQUE");
        in.accept("OPTIONAL");
        TokenRun defaultSetting = in.accept("DEFAULT") ? in.rest() : null;
        in.expectEnd();
        return new Field(name, governor, typeField, unique, defaultSetting);
    }

    private static List<Item> items(TokenCursor in) {
        List<Item> items = new ArrayList<>();
        while (!in.atEnd()) {
            Token token = in.peek();
            if (token.is("[")) {
                List<Item> group = items(in.group("[").cursor());
                if (group.isEmpty()) {
                    throw token.error("an optional group cannot be empty");
                }
                items.add(new Item(token, group));
            } else {
                items.add(new Item(in.next(), List.of()));
            }
        }
        return items;
    }

    /** The settings of an object, which is given in its braces, by field name. */
    public static Map<String, TokenRun> settings(ClassSyntax objectClass, TokenRun object) {
        Map<String, TokenRun> settings = new HashMap<>();
        TokenCursor in = object.insideBraces().cursor();
        List<Item> syntax = objectClass.syntax();
        if (syntax != null && (!in.at(Kind.FIELD) && !in.atEnd())) {
            match(syntax, objectClass, in, settings);
        } else {
            while (in.at(Kind.FIELD)) {
                setting(in.next(), objectClass, in, settings);
                in.acceptComma();
            }
        }
        in.expectEnd();
        return settings;
    }

    private static void match(
            List<Item> items, ClassSyntax objectClass, TokenCursor in, Map<String, TokenRun> settings) {
        for (int i = 0; i < items.size(); i++) {
            Item item = items.get(i);
            if (item.token().kind() == Kind.FIELD) {
                setting(item.token(), objectClass, in, settings);
            } else if (item.group().isEmpty()) {
                in.expect(item.token().text());
            } else if (isPresent(item.group(), items.subList(i + 1, items.size()), in)) {
                match(item.group(), objectClass, in, settings);
            }
        }
    }

    /** X.681 10.12: a group is present when its first literal is next. One that starts with a field has no such sign. */
    private static boolean isPresent(List<Item> group, List<Item> following, TokenCursor in) {
        if (group.getFirst().token().kind() == Kind.FIELD) {
            return !in.atEnd() && !startsWithNext(following, in);
        }
        // Published classes start several groups with one word, such as WITH, so all leading words are compared.
        for (int i = 0; i < group.size() && group.get(i).token().isWord(); i++) {
            if (!in.at(i, group.get(i).token().text())) {
                return false;
            }
        }
        return startsWithNext(group, in);
    }

    private static boolean startsWithNext(List<Item> items, TokenCursor in) {
        for (Item item : items) {
            if (item.group().isEmpty()) {
                return in.at(item.token().text());
            } else if (startsWithNext(item.group(), in)) {
                return true;
            }
        }
        return false;
    }

    private static void setting(Token name, ClassSyntax objectClass, TokenCursor in, Map<String, TokenRun> settings) {
        Field field = objectClass.fields().get(name.text());
        if (field == null) {
            throw name.error("the class has no field " + name);
        }
        int start = in.mark();
        if (field.holdsType()) {
            new TypeParser(in).type();
        } else {
            new TypeParser(in).value();
        }
        settings.put(name.text(), in.since(start));
    }
}
