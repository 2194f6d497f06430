package dev.cborasn1.codec.plan;

/** Passes every event on. A subclass overrides the ones it cares about, or {@link #beforeValue} for all of them. */
public abstract class ForwardingSink extends ValueSink {
    /** A subclass may turn the events to another sink between two of them. */
    protected ValueSink next;

    protected ForwardingSink(ValueSink next) {
        this.next = next;
    }

    /** Called before the first event of each value. */
    protected void beforeValue(Member member) {}

    @Override
    public void beginStructure(Member member) {
        beforeValue(member);
        next.beginStructure(member);
    }

    @Override
    public void endStructure(Member member) {
        next.endStructure(member);
    }

    @Override
    public void beginList(Member member) {
        beforeValue(member);
        next.beginList(member);
    }

    @Override
    public void endList(Member member) {
        next.endList(member);
    }

    @Override
    public void beginOpen(Member member, Member actual) {
        beforeValue(member);
        next.beginOpen(member, actual);
    }

    @Override
    public void endOpen(Member member) {
        next.endOpen(member);
    }

    @Override
    public void encoded(Member member, byte[] tlv, int from, int length) {
        beforeValue(member);
        next.encoded(member, tlv, from, length);
    }

    @Override
    public void booleanValue(Member member, boolean value) {
        beforeValue(member);
        next.booleanValue(member, value);
    }

    @Override
    public void nullValue(Member member) {
        beforeValue(member);
        next.nullValue(member);
    }

    @Override
    public void integer(Member member, long value) {
        beforeValue(member);
        next.integer(member, value);
    }

    @Override
    public void bigInteger(Member member, byte[] bytes, int from, int length) {
        beforeValue(member);
        next.bigInteger(member, bytes, from, length);
    }

    @Override
    public void enumerated(Member member, EnumItem item) {
        beforeValue(member);
        next.enumerated(member, item);
    }

    @Override
    public void binaryReal(Member member, double value) {
        beforeValue(member);
        next.binaryReal(member, value);
    }

    @Override
    public void decimalReal(Member member, String text) {
        beforeValue(member);
        next.decimalReal(member, text);
    }

    @Override
    public void bits(Member member, byte[] bytes, int from, int length, int unusedBits) {
        beforeValue(member);
        next.bits(member, bytes, from, length, unusedBits);
    }

    @Override
    public void octets(Member member, byte[] bytes, int from, int length) {
        beforeValue(member);
        next.octets(member, bytes, from, length);
    }

    @Override
    public void oid(Member member, byte[] contents, int from, int length) {
        beforeValue(member);
        next.oid(member, contents, from, length);
    }

    @Override
    public void text(Member member, byte[] utf8, int from, int length) {
        beforeValue(member);
        next.text(member, utf8, from, length);
    }
}
