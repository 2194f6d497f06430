package dev.cborasn1.codec.plan;

import dev.cborasn1.codec.io.ByteOutput;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Turns the events of selector values into bytes that are equal when the values are, whatever their encoding was. */
final class SelectorKey extends ValueSink {
    private static final int END = -2;

    private final ByteOutput bytes = new ByteOutput();

    void clear() {
        bytes.setSize(0);
    }

    int size() {
        return bytes.size();
    }

    void append(SelectorKey other) {
        bytes.write(other.bytes.array(), 0, other.size());
    }

    private void number(Member member, long value) {
        put(member.index());
        put(value);
    }

    private void slice(Member member, byte[] source, int from, int length) {
        put(member.index());
        // Set apart from a number, which an INTEGER may also give.
        bytes.write(0x80);
        bytes.write(0);
        put(length);
        bytes.write(source, from, length);
    }

    private void put(long value) {
        long rest = value;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            bytes.write((int) rest | 0x80);
        }
        bytes.write((int) rest);
    }

    @Override
    public void beginStructure(Member member) {
        put(member.index());
    }

    @Override
    public void endStructure(Member member) {
        put(END);
    }

    @Override
    public void beginList(Member member) {
        put(member.index());
    }

    @Override
    public void endList(Member member) {
        put(END);
    }

    @Override
    public void beginOpen(Member member, Member actual) {
        put(member.index());
    }

    @Override
    public void endOpen(Member member) {
        put(END);
    }

    @Override
    public void encoded(Member member, byte[] tlv, int from, int length) {
        slice(member, tlv, from, length);
    }

    @Override
    public void booleanValue(Member member, boolean value) {
        number(member, value ? 1 : 0);
    }

    @Override
    public void nullValue(Member member) {
        put(member.index());
    }

    @Override
    public void integer(Member member, long value) {
        number(member, value);
    }

    @Override
    public void bigInteger(Member member, byte[] source, int from, int length) {
        slice(member, source, from, length);
    }

    @Override
    public void enumerated(Member member, EnumItem item) {
        number(member, item.number());
    }

    @Override
    public void binaryReal(Member member, double value) {
        number(member, Double.doubleToLongBits(value));
    }

    @Override
    public void decimalReal(Member member, String text) {
        slice(member, text.getBytes(StandardCharsets.US_ASCII), 0, text.length());
    }

    @Override
    public void bits(Member member, byte[] source, int from, int length, int unusedBits) {
        slice(member, source, from, length);
        put(unusedBits);
    }

    @Override
    public void octets(Member member, byte[] source, int from, int length) {
        slice(member, source, from, length);
    }

    @Override
    public void oid(Member member, byte[] contents, int from, int length) {
        slice(member, contents, from, length);
    }

    @Override
    public void text(Member member, byte[] utf8, int from, int length) {
        slice(member, utf8, from, length);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof SelectorKey key
                && Arrays.equals(bytes.array(), 0, size(), key.bytes.array(), 0, key.size());
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int i = 0; i < size(); i++) {
            hash = 31 * hash + bytes.array()[i];
        }
        return hash;
    }
}
