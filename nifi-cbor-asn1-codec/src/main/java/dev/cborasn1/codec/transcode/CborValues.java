package dev.cborasn1.codec.transcode;

import dev.cborasn1.codec.cbor.Cbor;
import dev.cborasn1.codec.cbor.CborInput;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Texts;
import dev.cborasn1.codec.plan.Kind;
import dev.cborasn1.codec.plan.Member;
import dev.cborasn1.codec.plan.Selector;
import dev.cborasn1.codec.plan.SelectorScope;
import dev.cborasn1.codec.plan.Type;
import dev.cborasn1.codec.plan.ValueSink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads CBOR items as values of a plan's members. A {@code depth} counts the containers around a value. */
final class CborValues {
    private static final int LONGEST_QUOTED_KEY = 400;

    private final CborInput in;
    private final CborCursor cursor;
    private final CborScalars scalars;
    private final SelectorScope scope;
    private final boolean skipsUnknownKeys;
    private final MapEntries entries = new MapEntries();
    private boolean inSelector;
    private long skipped;

    CborValues(CborInput in, CborCursor cursor, SelectorScope scope, UnknownElements unknownElements) {
        this.in = in;
        this.cursor = cursor;
        this.scalars = new CborScalars(in, cursor);
        this.scope = scope;
        this.skipsUnknownKeys = unknownElements == UnknownElements.SKIP;
    }

    long skippedElements() {
        return skipped;
    }

    /** Reads the next item, which must fit in memory. {@code oidTag} is that of the array around it. */
    void read(Member member, ValueSink sink, int depth, int oidTag) throws IOException {
        if (cursor.isLoaded()) {
            value(member, sink, depth, oidTag);
        } else {
            cursor.load(depth);
            value(member, sink, depth, oidTag);
            cursor.unload();
        }
    }

    private void value(Member member, ValueSink sink, int depth, int oidTag) throws IOException {
        long offset = in.offset();
        try {
            if (member.kind() == Kind.OPEN) {
                open(member, sink, depth, oidTag);
                return;
            }
            int mark = scope.mark();
            if (member.type().selectorCount() > 0) {
                captureSelectors(member.type(), depth);
            }
            int wrappers = cursor.open(oidTag, depth);
            content(member, sink, depth);
            cursor.close(wrappers);
            scope.release(mark);
        } catch (DataException e) {
            throw e.at(offset);
        }
    }

    private void content(Member member, ValueSink sink, int depth) throws IOException {
        switch (member.kind()) {
            case BOOLEAN -> scalars.booleanValue(member, sink);
            case INTEGER -> scalars.integer(member, sink);
            case ENUMERATED -> scalars.enumerated(member, sink);
            case REAL -> scalars.real(member, sink);
            case BIT_STRING -> scalars.bits(member, sink, depth);
            case OCTET_STRING -> scalars.octets(member, sink);
            case NULL -> scalars.nullValue(member, sink);
            case OID, RELATIVE_OID -> scalars.oid(member, sink);
            case TEXT -> scalars.text(member, sink);
            case SEQUENCE, SET, CHOICE -> structure(member, sink, depth);
            case SEQUENCE_OF, SET_OF -> list(member, sink, depth);
            case OPEN -> scalars.encoded(member, sink, depth);
        }
    }

    private void open(Member member, ValueSink sink, int depth, int oidTag) throws IOException {
        if (inSelector) {
            cursor.skipItem(depth);
            return;
        }
        Member actual = scope.resolve(member);
        if (actual == null) {
            int wrappers = cursor.open(oidTag, depth);
            content(member, sink, depth);
            cursor.close(wrappers);
        } else {
            sink.beginOpen(member, actual);
            value(actual, sink, in.descend(depth), oidTag);
            sink.endOpen(member);
        }
    }

    private void list(Member member, ValueSink sink, int depth) throws IOException {
        long count = count(Cbor.ARRAY);
        int inside = in.descend(depth);
        int oidTag = cursor.oidTag();
        Member element = member.type().element();
        sink.beginList(member);
        for (long i = 0; in.hasElement(count, i); i++) {
            try {
                value(element, sink, inside, oidTag);
            } catch (DataException e) {
                throw e.withinElement(i);
            }
        }
        sink.endList(member);
    }

    /** The count of the last head, which must be that of an array or a map as asked. */
    long count(int major) {
        if (in.major() != major) {
            throw in.unexpected(major == Cbor.MAP ? "a map" : "an array");
        }
        return in.count();
    }

    private void structure(Member member, ValueSink sink, int depth) throws IOException {
        Type type = member.type();
        if (type.isCharacterString() && in.major() == Cbor.TEXT) {
            scalars.characterString(member, sink);
            return;
        }
        int inside = in.descend(depth);
        int first = entries.size();
        readKeys(type, inside);
        long endOffset = in.offset();
        int endEntry = cursor.entry();
        sink.beginStructure(member);
        for (int i = first; i < entries.size(); i++) {
            Member child = entries.member(i, type);
            cursor.moveTo(entries.valueOffset(i), entries.indexEntry(i));
            cursor.enterValue();
            try {
                if (child.equals(Member.UNKNOWN)) {
                    unknownElements(type, sink, inside);
                } else {
                    value(child, sink, inside, CborCursor.NO_TAG);
                }
            } catch (DataException e) {
                throw e.within(child.name());
            }
        }
        entries.forget(first);
        cursor.moveTo(endOffset, endEntry);
        sink.endStructure(member);
    }

    /** Passes over a map, and leaves its entries on the stack in schema order. */
    private void readKeys(Type type, int depth) throws IOException {
        long count = count(Cbor.MAP);
        int first = entries.size();
        int previous = -1;
        boolean inOrder = true;
        for (long i = 0; in.hasElement(count, i); i++) {
            Member child = readKey(type, previous + 1, depth);
            if (child != null) {
                int index = MapEntries.indexOf(child, type);
                inOrder &= index > previous;
                previous = index;
                entries.add(index, in.offset(), cursor.entry());
                if (entries.size() - first > type.memberCount() + 1) {
                    // One of them is there twice, and more would only fill the stack.
                    break;
                }
            }
            cursor.skipValue(depth);
        }
        if (!inOrder) {
            entries.sort(first, type);
        }
        entries.requireComplete(first, type);
    }

    /**
     * Reads a map's key.
     *
     * @param likely the index of the member to try first
     * @return its member or {@link Member#UNKNOWN}, or null if its value is to be skipped
     */
    @Nullable
    Member readKey(Type type, int likely, int depth) throws IOException {
        if (in.peek() >>> 5 != Cbor.TEXT) {
            if (!skipsUnknownKeys) {
                in.next();
                throw in.unexpected("a text string as a key");
            }
            cursor.skipItem(depth);
            skipped++;
            return null;
        }
        in.next();
        in.readString();
        byte[] key = in.stringArray();
        int from = in.stringFrom();
        int length = in.stringLength();
        if (likely < type.memberCount() && type.member(likely).key().isSpelled(key, from, length)) {
            return type.member(likely);
        }
        Member named = type.member(key, from, length);
        return named != null ? named : otherKey(key, from, length);
    }

    private @Nullable Member otherKey(byte[] key, int from, int length) {
        if (Member.UNKNOWN.key().isSpelled(key, from, length)) {
            return Member.UNKNOWN;
        }
        if (!skipsUnknownKeys) {
            String name = new String(key, from, Math.min(length, LONGEST_QUOTED_KEY), StandardCharsets.UTF_8);
            throw in.error("the type has no member " + Texts.quote(name))
                    .advise("set Unknown Elements to Skip to pass over such keys");
        }
        skipped++;
        return null;
    }

    private void unknownElements(Type type, ValueSink sink, int depth) throws IOException {
        long offset = in.offset();
        if (type.kind() == Kind.CHOICE) {
            int entry = cursor.entry();
            cursor.open(CborCursor.NO_TAG, depth);
            long count = count(Cbor.ARRAY);
            long found = 0;
            for (; in.hasElement(count, found); found++) {
                cursor.skipItem(depth);
            }
            if (found != 1) {
                throw new DataException(offset, "a CHOICE must have exactly one alternative, found " + found);
            }
            cursor.moveTo(offset, entry);
        }
        value(Member.UNKNOWN, sink, depth, CborCursor.NO_TAG);
    }

    private void captureSelectors(Type type, int depth) throws IOException {
        // Selectors inside a selector have no use, and reading each twice at every level would be exponential.
        for (int i = 0; i < type.selectorCount() && !inSelector; i++) {
            capture(type, type.selector(i), depth);
        }
    }

    /** Puts a selector of the structure that comes next in scope. Returns what {@link #lookAhead} does. */
    boolean capture(Type owner, Selector selector, int depth) throws IOException {
        inSelector = true;
        boolean settled = lookAhead(owner, selector.path(), scope.capture(selector), depth);
        inSelector = false;
        return settled;
    }

    /**
     * Sends the value at a path inside the structure that comes next, if it is there, and stays before the structure.
     *
     * @return false if the search had to stop before it was known whether the value is there
     */
    boolean lookAhead(Type owner, List<Member> path, ValueSink sink, int depth) throws IOException {
        long offset = in.hold();
        int entry = cursor.entry();
        long skippedBefore = skipped;
        boolean settled = follow(owner, path, 0, sink, depth);
        skipped = skippedBefore;
        cursor.moveTo(offset, entry);
        in.release();
        return settled;
    }

    private boolean follow(Type owner, List<Member> path, int step, ValueSink sink, int depth) throws IOException {
        cursor.open(CborCursor.NO_TAG, depth);
        if (owner.isCharacterString() && in.major() == Cbor.TEXT) {
            return true;
        }
        long count = count(Cbor.MAP);
        int inside = in.descend(depth);
        Member wanted = path.get(step);
        for (long i = 0; in.hasElement(count, i); i++) {
            if (wanted.equals(readKey(owner, wanted.index(), inside))) {
                cursor.enterValue();
                try {
                    if (step == path.size() - 1) {
                        read(wanted, sink, inside, CborCursor.NO_TAG);
                        return true;
                    }
                    return follow(wanted.type(), path, step + 1, sink, inside);
                } catch (DataException e) {
                    throw e.within(wanted.name());
                }
            }
            try {
                cursor.skipValue(inside);
            } catch (DataException tooLargeOrBroken) {
                // Only while streaming. If the value is broken, reading it in its turn will say so.
                return false;
            }
        }
        return true;
    }
}
