package dev.cborasn1.codec.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An information object class as it is written (X.681 9 and 10).
 *
 * @param fields by name, with the ampersand
 * @param size its fields, and the words and symbols of its syntax
 * @param syntax the WITH SYNTAX clause, or null where objects use the default syntax
 */
public record ClassSyntax(
        Map<String, Field> fields, @Nullable List<Item> syntax, int size) {

    /**
     * A field with neither a governor nor a type field holds a type.
     *
     * @param governor the type or class of what the field holds
     * @param typeField the path of the field that gives the type of what this one holds, or empty
     */
    public record Field(
            Token name,
            @Nullable TypeSyntax governor,
            List<Token> typeField,
            boolean unique,
            @Nullable TokenRun defaultSetting) {
        public boolean holdsType() {
            return governor == null && typeField.isEmpty();
        }
    }

    /** A literal or a field; or, when the token is a square bracket, an optional group. */
    public record Item(Token token, List<Item> group) {}
}
