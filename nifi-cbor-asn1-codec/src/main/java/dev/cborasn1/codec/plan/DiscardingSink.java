package dev.cborasn1.codec.plan;

/** Drops every event, so that a source only checks its input. */
public final class DiscardingSink extends ValueSink {
    public static final ValueSink INSTANCE = new DiscardingSink();

    private DiscardingSink() {}

    @Override
    public void beginStructure(Member member) {}

    @Override
    public void endStructure(Member member) {}

    @Override
    public void beginList(Member member) {}

    @Override
    public void endList(Member member) {}

    @Override
    public void beginOpen(Member member, Member actual) {}

    @Override
    public void endOpen(Member member) {}

    @Override
    public void encoded(Member member, byte[] tlv, int from, int length) {}

    @Override
    public void booleanValue(Member member, boolean value) {}

    @Override
    public void nullValue(Member member) {}

    @Override
    public void integer(Member member, long value) {}

    @Override
    public void bigInteger(Member member, byte[] bytes, int from, int length) {}

    @Override
    public void enumerated(Member member, EnumItem item) {}

    @Override
    public void binaryReal(Member member, double value) {}

    @Override
    public void decimalReal(Member member, String text) {}

    @Override
    public void bits(Member member, byte[] bytes, int from, int length, int unusedBits) {}

    @Override
    public void octets(Member member, byte[] bytes, int from, int length) {}

    @Override
    public void oid(Member member, byte[] contents, int from, int length) {}

    @Override
    public void text(Member member, byte[] utf8, int from, int length) {}
}
