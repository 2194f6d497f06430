package dev.cborasn1.codec.tags;

import java.io.IOException;

/** What an {@link OidWalker} reports. During a call, the input holds its bytes from {@code start} on. */
interface OidVisitor {
    /**
     * A valid OID was just read, and the input lends its contents.
     *
     * @param start where its own tag starts, or its byte string if it has none
     * @param tag its own tag, or else the imputed one
     * @param imputed the tag that factoring gives a bare byte string in this place, or {@link OidWalker#NO_TAG}
     */
    void oid(long start, int tag, int imputed) throws IOException;

    /** An OID tag was just read, and an array or a map comes next. */
    void factoring(long start, int tag) throws IOException;

    /** A map's head was just read. The result is passed to {@link #endMap}. */
    default long beginMap() {
        return 0;
    }

    /** A key comes next. The result is passed to {@link #oidKey}. */
    default long beginEntry() {
        return 0;
    }

    /** A key with OID tags in it or imputed to it was just read. */
    default void oidKey(long entry, long start) {}

    /** The map whose head is at {@code headOffset} was just read, with its break if it is indefinite. */
    default void endMap(long map, long headOffset, boolean indefinite) throws IOException {}
}
