package dev.cborasn1.codec.telecom;

import dev.cborasn1.codec.text.Digits;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** IP addresses to and from text. The JDK's parser is of no use here: it looks names up, and folds IPv6 into IPv4. */
public final class IpAddresses {
    public static final int V4_OCTETS = 4;
    public static final int V6_OCTETS = 16;

    private static final int GROUPS = 8;

    private static final Pattern DECIMAL = Pattern.compile("0|[1-9]\\d{0,2}");
    private static final Pattern GROUP = Pattern.compile("\\p{XDigit}{1,4}");

    private IpAddresses() {}

    /** Dotted IPv4, or IPv6 as RFC 5952 has it. Any other length is invalid. */
    static int format(byte[] bytes, int from, int length, byte[] text) {
        if (length == V6_OCTETS) {
            return formatV6(bytes, from, text);
        }
        int size = 0;
        for (int i = 0; length == V4_OCTETS && i < length; i++) {
            size = Digits.decimal(bytes[from + i] & 0xff, text, size);
            text[size++] = '.';
        }
        return size == 0 ? TelecomText.INVALID : size - 1;
    }

    private static int formatV6(byte[] bytes, int from, byte[] text) {
        int gapStart = -1;
        int gapLength = 1;
        int run = 0;
        for (int i = 0; i < GROUPS; i++) {
            run = group(bytes, from, i) == 0 ? run + 1 : 0;
            if (run > gapLength) {
                gapLength = run;
                gapStart = i - run + 1;
            }
        }
        int size = 0;
        int i = 0;
        while (i < GROUPS) {
            boolean isGap = i == gapStart;
            if (!isGap) {
                size = putGroup(group(bytes, from, i), text, size);
            } else if (i == 0) {
                text[size++] = ':';
            }
            i += isGap ? gapLength : 1;
            if (isGap || i < GROUPS) {
                text[size++] = ':';
            }
        }
        return size;
    }

    private static int group(byte[] bytes, int from, int index) {
        return (bytes[from + 2 * index] & 0xff) << 8 | (bytes[from + 2 * index + 1] & 0xff);
    }

    /** In lower-case hex, without leading zeros. Returns the index after it. */
    private static int putGroup(int group, byte[] text, int at) {
        int end = at;
        for (int shift = (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(group | 1)) & ~3; shift >= 0; shift -= 4) {
            text[end++] = (byte) HexFormat.of().toLowHexDigit(group >> shift);
        }
        return end;
    }

    /** Four or sixteen octets; null if the text is no address. */
    public static byte @Nullable [] parse(String text) {
        if (text.length() > TelecomText.LONGEST_FIXED_TEXT) {
            return null;
        }
        return text.contains(":") ? parseV6(text) : parseV4(text);
    }

    private static byte @Nullable [] parseV4(String text) {
        String[] parts = text.split("\\.", -1);
        byte[] bytes = new byte[parts.length];
        for (int i = 0; i < parts.length; i++) {
            if (!DECIMAL.matcher(parts[i]).matches() || Integer.parseInt(parts[i]) > 0xff) {
                return null;
            }
            bytes[i] = (byte) Integer.parseInt(parts[i]);
        }
        return bytes.length == V4_OCTETS ? bytes : null;
    }

    private static byte @Nullable [] parseV6(String text) {
        int gap = text.indexOf("::");
        if (gap < 0) {
            byte[] whole = parseGroups(text, true);
            return whole != null && whole.length == V6_OCTETS ? whole : null;
        }
        byte[] head = parseGroups(text.substring(0, gap), false);
        byte[] tail = parseGroups(text.substring(gap + 2), true);
        if (head == null || tail == null || head.length + tail.length >= V6_OCTETS) {
            return null;
        }
        byte[] bytes = Arrays.copyOf(head, V6_OCTETS);
        System.arraycopy(tail, 0, bytes, V6_OCTETS - tail.length, tail.length);
        return bytes;
    }

    /** RFC 4291 2.2: an address may end in dotted IPv4. */
    private static byte @Nullable [] parseGroups(String text, boolean atEnd) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        String[] groups = text.isEmpty() ? new String[0] : text.split(":", -1);
        for (int i = 0; i < groups.length; i++) {
            if (GROUP.matcher(groups[i]).matches()) {
                int group = HexFormat.fromHexDigits(groups[i]);
                bytes.write(group >> 8);
                bytes.write(group);
                continue;
            }
            byte[] dotted = atEnd && i == groups.length - 1 ? parseV4(groups[i]) : null;
            if (dotted == null) {
                return null;
            }
            bytes.writeBytes(dotted);
        }
        return bytes.toByteArray();
    }
}
