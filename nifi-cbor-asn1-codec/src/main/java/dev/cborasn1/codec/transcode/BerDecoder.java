package dev.cborasn1.codec.transcode;

import dev.cborasn1.codec.ber.Tlv;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;
import dev.cborasn1.codec.plan.DiscardingSink;
import dev.cborasn1.codec.plan.Kind;
import dev.cborasn1.codec.plan.Member;
import dev.cborasn1.codec.plan.Selector;
import dev.cborasn1.codec.plan.SelectorScope;
import dev.cborasn1.codec.plan.Type;
import dev.cborasn1.codec.plan.ValueSink;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one BER value that is wholly in memory, in one pass and with nothing allocated. Each method starts with the
 * value's header in {@link #tlv}, stays below {@code limit} and returns the index after the value.
 */
final class BerDecoder {
    /** Marks an entry as an unknown element. It sorts after every member. */
    private static final int UNKNOWN = Integer.MAX_VALUE;

    private final Tlv tlv = new Tlv();
    private final BerScalars scalars;
    private final Matching matching;
    private final SelectorScope scope;
    private final Limits limits;
    private final int maxDepth;

    private byte[] in = {};
    private long base;
    private ValueSink sink = DiscardingSink.INSTANCE;

    /** A stack of elements put off until later, each {@code member index << 32 | start}. */
    private long[] entries = new long[64];

    private int entryCount;

    BerDecoder(ReadOptions options, Matching matching, SelectorScope scope) {
        this.scalars = new BerScalars(options);
        this.matching = matching;
        this.scope = scope;
        this.limits = options.limits();
        this.maxDepth = limits.maxDepth();
    }

    /** Decodes the value that fills {@code bytes[from, to)} and starts at {@code offset} in the input. */
    void decode(Member member, byte[] bytes, int from, int to, long offset, int depth, ValueSink target) {
        start(bytes, from, to, offset);
        sink = target;
        Matching.expect(member, tlv.tag());
        value(member, to, depth);
    }

    /** Captures the selectors of a structure whose members will be decoded one by one. */
    void captureSelectors(Member member, byte[] bytes, int from, int to, long offset, int depth) {
        start(bytes, from, to, offset);
        enterTags(member, to);
        captureSelectors(member.type(), to, depth);
    }

    private void start(byte[] bytes, int from, int to, long offset) {
        in = bytes;
        base = offset - from;
        entryCount = 0;
        tlv.read(bytes, from, to);
    }

    private int value(Member member, int limit, int depth) {
        if (member.explicitTags() > 0) {
            return unwrap(member, 0, limit, depth);
        }
        return contents(member, limit, depth);
    }

    private int unwrap(Member member, int level, int limit, int depth) {
        if (!tlv.isConstructed()) {
            throw Matching.notConstructed(tlv.tag());
        }
        requireDepth(depth);
        boolean indefinite = tlv.isIndefinite();
        int end = indefinite ? limit : tlv.end();
        if (!Tlv.hasMore(in, tlv.contents(), end, indefinite)) {
            throw Matching.notOneValue(member.tag(level));
        }
        tlv.read(in, tlv.contents(), end);
        int inner = level + 1;
        if (inner < member.tagCount() && tlv.tag() != member.tag(inner)) {
            throw Matching.mismatch(member.tag(inner), tlv.tag()).at(base + tlv.start());
        }
        int at = inner < member.explicitTags()
                ? unwrap(member, inner, end, depth + 1)
                : contents(member, end, depth + 1);
        if (Tlv.hasMore(in, at, end, indefinite)) {
            throw Matching.notOneValue(member.tag(level)).at(base + at);
        }
        return indefinite ? at + 2 : at;
    }

    private int contents(Member member, int limit, int depth) {
        Kind kind = member.kind();
        if (tlv.isConstructed() || !kind.hasOwnTag()) {
            return container(member, limit, depth);
        }
        int end = tlv.end();
        scalars.read(member, in, tlv.contents(), (int) tlv.length(), sink);
        return end;
    }

    private int container(Member member, int limit, int depth) {
        return switch (member.kind()) {
            case SEQUENCE, SET, CHOICE -> structure(member, limit, depth);
            case SEQUENCE_OF, SET_OF -> list(member, limit, depth);
            case OPEN -> open(member, limit, depth);
            default -> scalars.readSegments(member, tlv, in, limit, depth, sink);
        };
    }

    private int structure(Member member, int limit, int depth) {
        requireDepth(depth);
        Type type = member.type();
        int mark = type.selectorCount() > 0 ? captureSelectors(type, limit, depth) : -1;
        sink.beginStructure(member);
        Kind kind = member.kind();
        int end = kind == Kind.SEQUENCE
                ? sequence(type, limit, depth + 1)
                : kind == Kind.SET ? set(type, limit, depth + 1) : choice(member, limit, depth + 1);
        sink.endStructure(member);
        if (mark >= 0) {
            scope.release(mark);
        }
        return end;
    }

    private int sequence(Type type, int limit, int depth) {
        boolean indefinite = tlv.isIndefinite();
        int end = indefinite ? limit : tlv.end();
        int at = tlv.contents();
        int firstEntry = entryCount;
        int next = 0;
        try {
            while (Tlv.hasMore(in, at, end, indefinite)) {
                tlv.read(in, at, end);
                Member member = Matching.inSequence(type, next, tlv.tag());
                if (member == null) {
                    at = unknown(type, next, end, depth);
                } else {
                    at = named(member, end, depth);
                    next = member.index() + 1;
                }
            }
            Matching.requireNoneMissing(type, next, type.memberCount());
        } catch (DataException e) {
            throw e.at(base + at);
        }
        emitUnknown(firstEntry, end, depth);
        return indefinite ? at + 2 : at;
    }

    /** A SET comes in any order and goes out in the schema's, so its elements are listed first. */
    private int set(Type type, int limit, int depth) {
        boolean indefinite = tlv.isIndefinite();
        int end = indefinite ? limit : tlv.end();
        int firstEntry = entryCount;
        int after = listSet(type, tlv.contents(), end, indefinite, depth);
        int entry = firstEntry;
        int next = 0;
        for (int lastEntry = entryCount; entry < lastEntry; entry++) {
            int index = (int) (entries[entry] >> 32);
            int at = (int) entries[entry];
            if (index == UNKNOWN) {
                break;
            }
            try {
                if (index < next) {
                    throw Matching.repeated(type.member(index));
                }
                Matching.requireNoneMissing(type, next, index);
                tlv.read(in, at, end);
                named(type.member(index), end, depth);
            } catch (DataException e) {
                throw e.at(base + at);
            }
            next = index + 1;
        }
        Matching.requireNoneMissing(type, next, type.memberCount());
        emitUnknown(entry, end, depth);
        entryCount = firstEntry;
        return indefinite ? after + 2 : after;
    }

    private int listSet(Type type, int from, int end, boolean indefinite, int depth) {
        int firstEntry = entryCount;
        int at = from;
        int highest = -1;
        int listed = 0;
        boolean ordered = true;
        try {
            // One more than there are members is proof of a repeat, so the list stays short.
            while (listed <= type.memberCount() && Tlv.hasMore(in, at, end, indefinite)) {
                tlv.read(in, at, end);
                Member member = type.dispatch().alternativeFor(tlv.tag());
                member = member != null ? member : unlistedExtensibleChoice(type, firstEntry);
                if (member == null) {
                    at = unknown(type, type.memberCount(), end, depth);
                    ordered = false;
                } else {
                    push(member.index(), at);
                    listed++;
                    ordered &= member.index() > highest;
                    highest = member.index();
                    at = tlv.findEnd(in, end);
                }
            }
        } catch (DataException e) {
            throw e.at(base + at);
        }
        if (!ordered) {
            Arrays.sort(entries, firstEntry, entryCount);
        }
        if (listed > type.memberCount()) {
            throw firstRepeat(type, firstEntry);
        }
        return at;
    }

    private DataException firstRepeat(Type type, int firstEntry) {
        int entry = firstEntry + 1;
        while (entries[entry] >> 32 != entries[entry - 1] >> 32) {
            entry++;
        }
        return Matching.repeated(type.member((int) (entries[entry] >> 32))).at(base + (int) entries[entry]);
    }

    private @Nullable Member unlistedExtensibleChoice(Type type, int firstEntry) {
        if (!type.dispatch().takesUnknownTags()) {
            return null;
        }
        int last = Math.min(entryCount, firstEntry + type.memberCount());
        return Matching.extensibleChoice(
                type, index -> Arrays.stream(entries, firstEntry, last).noneMatch(entry -> entry >> 32 == index));
    }

    private int choice(Member member, int limit, int depth) {
        int start = tlv.start();
        try {
            Member alternative = matching.inChoice(member, tlv.tag());
            if (alternative != null) {
                return named(alternative, limit, depth);
            }
            int firstEntry = entryCount;
            push(UNKNOWN, start);
            return emitUnknown(firstEntry, limit, depth);
        } catch (DataException e) {
            throw e.at(base + start);
        }
    }

    private int named(Member member, int limit, int depth) {
        try {
            return value(member, limit, depth);
        } catch (DataException e) {
            throw e.within(member.name());
        }
    }

    private int list(Member member, int limit, int depth) {
        requireDepth(depth);
        Member element = member.type().element();
        boolean indefinite = tlv.isIndefinite();
        int end = indefinite ? limit : tlv.end();
        int at = tlv.contents();
        int index = 0;
        sink.beginList(member);
        try {
            for (; Tlv.hasMore(in, at, end, indefinite); index++) {
                tlv.read(in, at, end);
                Matching.expect(element, tlv.tag());
                at = matching.skipsElement(element, tlv.tag())
                        ? tlv.skip(in, end, limits, depth + 1)
                        : value(element, end, depth + 1);
            }
        } catch (DataException e) {
            throw e.at(base + at).withinElement(index);
        }
        sink.endList(member);
        return indefinite ? at + 2 : at;
    }

    private int open(Member member, int limit, int depth) {
        Member actual = scope.resolve(member);
        if (actual == null) {
            return raw(member, limit, depth);
        }
        requireDepth(depth);
        Matching.expect(actual, tlv.tag());
        sink.beginOpen(member, actual);
        int end = value(actual, limit, depth + 1);
        sink.endOpen(member);
        return end;
    }

    private int raw(Member member, int limit, int depth) {
        int start = tlv.start();
        int end = tlv.skip(in, limit, limits, depth);
        sink.encoded(member, in, start, end - start);
        return end;
    }

    private int unknown(Type type, int next, int limit, int depth) {
        tlv.requireValue();
        if (matching.keeps(type, next, tlv.tag())) {
            if (entryCount > limits.maxRecordSize() / (4 * Long.BYTES) + Short.MAX_VALUE) {
                throw limits.tooLarge();
            }
            push(UNKNOWN, tlv.start());
        }
        return tlv.skip(in, limit, limits, depth);
    }

    /** Sends and pops the entries from {@code first} on, and gives the index after the last of them. */
    private int emitUnknown(int first, int limit, int depth) {
        int end = 0;
        if (first < entryCount) {
            requireDepth(depth);
            sink.beginList(Member.UNKNOWN);
            for (int entry = first; entry < entryCount; entry++) {
                tlv.read(in, (int) entries[entry], limit);
                end = raw(Member.UNKNOWN.type().element(), limit, depth + 1);
            }
            sink.endList(Member.UNKNOWN);
            entryCount = first;
        }
        return end;
    }

    private void push(int index, int start) {
        if (entryCount == entries.length) {
            entries = Arrays.copyOf(entries, 2 * entryCount);
        }
        entries[entryCount++] = (long) index << 32 | start;
    }

    private void requireDepth(int depth) {
        if (depth >= maxDepth) {
            throw limits.tooDeep();
        }
    }

    /** Looks ahead for the structure's selectors, leaves its header in place, and gives the mark to release. */
    private int captureSelectors(Type type, int limit, int depth) {
        int mark = scope.mark();
        int start = tlv.start();
        ValueSink target = sink;
        for (int i = 0; i < type.selectorCount(); i++) {
            Selector selector = type.selector(i);
            sink = scope.capture(selector);
            if (seek(type, selector.path(), limit)) {
                int at = tlv.start();
                try {
                    value(selector.target(), limit, depth + 1);
                } catch (DataException e) {
                    selector.path().reversed().forEach(step -> e.within(step.name()));
                    throw e.at(base + at);
                }
            }
            tlv.read(in, start, limit);
        }
        sink = target;
        return mark;
    }

    /** Moves from a structure's header to that of the member at the end of a path, if it is present. */
    private boolean seek(Type owner, List<Member> path, int limit) {
        Type type = owner;
        for (int step = 0; step < path.size(); step++) {
            Member wanted = path.get(step);
            if (!seekMember(type, wanted, limit)) {
                return false;
            }
            if (step < path.size() - 1) {
                enterTags(wanted, limit);
                type = wanted.type();
            }
        }
        return true;
    }

    private boolean seekMember(Type type, Member wanted, int limit) {
        if (type.kind() == Kind.CHOICE) {
            return wanted.equals(type.dispatch().alternativeFor(tlv.tag()));
        }
        boolean indefinite = tlv.isIndefinite();
        int end = indefinite ? limit : tlv.end();
        int next = 0;
        for (int at = tlv.contents(); Tlv.hasMore(in, at, end, indefinite); at = tlv.findEnd(in, end)) {
            tlv.read(in, at, end);
            Member member = type.kind() == Kind.SET
                    ? type.dispatch().alternativeFor(tlv.tag())
                    : Matching.inSequence(type, next, tlv.tag());
            if (wanted.equals(member)) {
                return true;
            }
            next = member == null ? next : member.index() + 1;
        }
        return false;
    }

    /** Steps inside the explicit tags. They are checked when the value is decoded. */
    private void enterTags(Member member, int limit) {
        for (int level = 0; level < member.explicitTags(); level++) {
            tlv.read(in, tlv.contents(), limit);
        }
    }
}
