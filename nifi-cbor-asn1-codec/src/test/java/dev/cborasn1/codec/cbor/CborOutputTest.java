package dev.cborasn1.codec.cbor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import dev.cborasn1.codec.io.ByteOutput;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;
import java.io.IOException;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CborOutputTest {
    private static final HexFormat HEX = HexFormat.of();

    private final CborOutput out = new CborOutput(new ByteOutput());

    private String written() {
        return HEX.formatHex(out.buffer().toByteArray());
    }

    private CborInput readBack() {
        return new CborInput(out.buffer().toByteArray(), Limits.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource({
        "23, 17",
        "24, 1818",
        "255, 18ff",
        "256, 190100",
        "65535, 19ffff",
        "65536, 1a00010000",
        "4294967295, 1affffffff",
        "4294967296, 1b0000000100000000",
        "-1, 20",
        "-25, 3818",
        "18446744073709551615, 1bffffffffffffffff",
        "-18446744073709551616, 3bffffffffffffffff",
        "18446744073709551616, c249010000000000000000",
        "-18446744073709551617, c349010000000000000000",
        "4722366482869645213695, c249ffffffffffffffffff"
    })
    void integersTakeTheShortestForm(BigInteger value, String hex) throws IOException {
        out.writeInteger(value);
        assertThat(written()).isEqualTo(hex);
        CborInput in = readBack();
        assertThat(in.next() == Cbor.TAG ? in.readBignum() : in.integerValue()).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({
        "0.0, f90000",
        "-0.0, f98000",
        "65504, f97bff",
        "65505, fa477fe100",
        "100000, fa47c35000",
        "1.1, fb3ff199999999999a",
        "5.960464477539063e-8, f90001",
        "1e300, fb7e37e43c8800759c",
        "-Infinity, f9fc00",
        "NaN, f97e00"
    })
    void floatsTakeTheShortestExactForm(double value, String hex) throws IOException {
        out.writeFloat(value);
        assertThat(written()).isEqualTo(hex);
        CborInput in = readBack();
        in.next();
        assertThat(Double.valueOf(in.floatValue())).isEqualTo(Double.valueOf(value));
    }

    @Test
    void jacksonReadsWhatIsWritten() throws IOException {
        long[] values =
                new Random(2).longs(2000).map(bits -> bits >> (bits & 63)).toArray();
        for (long value : values) {
            out.writeLong(value);
            out.writeFloat(value);
            out.writeText(value + "\u00e9\ud83d\ude00");
        }
        try (JsonParser parser = new CBORFactory().createParser(out.buffer().toByteArray())) {
            for (long value : values) {
                parser.nextToken();
                assertThat(parser.getLongValue()).isEqualTo(value);
                parser.nextToken();
                assertThat(parser.getDoubleValue()).isEqualTo((double) value);
                assertThat(parser.nextTextValue()).isEqualTo(value + "\u00e9\ud83d\ude00");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\ud83d", "a\ude00b", "\ude00\ud83d"})
    void refusesHalfASurrogatePair(String text) {
        assertThatThrownBy(() -> out.writeText(text)).isInstanceOf(DataException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "2b0601040101, false, d86f462b0601040101",
        "2b0601040101, true, d8704101",
        "2b060104, true, d86f442b060104"
    })
    void onlyThePreferredFormUsesTag112(String contents, boolean preferred, String hex) {
        out.writeOid(HEX.parseHex(contents), 0, contents.length() / 2, preferred);
        assertThat(written()).isEqualTo(hex);
    }
}
