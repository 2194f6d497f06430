package dev.cborasn1.codec.oid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1RelativeOID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OidsTest {
    private static final HexFormat HEX = HexFormat.of();

    @ParameterizedTest
    @CsvSource({
        "0.0, 00",
        "1.39, 4f",
        "2.0, 50",
        "2.999.3, 883703",
        "1.2.10000, 2ace10",
        "2.16.840.1.101.3.4.2.1, 608648016503040201",
        "1.2.9223372036854775807, 2affffffffffffffff7f",
        "1.2.9223372036854775808, 2a81808080808080808000"
    })
    void convertsBothWays(String dotted, String hex) {
        byte[] contents = HEX.parseHex(hex);
        assertThat(Oids.parseAbsolute(dotted)).isEqualTo(contents);
        assertThat(Oids.absoluteText(contents, 0, contents.length)).isEqualTo(dotted);
    }

    @Test
    void agreesWithBouncyCastleOnArcsOfAnySize() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            String dotted = "2." + new BigInteger(random.nextInt(140), random) + "."
                    + new BigInteger(random.nextInt(140), random);
            byte[] absolute = new ASN1ObjectIdentifier(dotted).getEncoded();
            byte[] relative = new ASN1RelativeOID(dotted).getEncoded();
            assertThat(Oids.parseAbsolute(dotted)).isEqualTo(Arrays.copyOfRange(absolute, 2, absolute.length));
            assertThat(Oids.parseRelative(dotted)).isEqualTo(Arrays.copyOfRange(relative, 2, relative.length));
            assertThat(Oids.absoluteText(absolute, 2, absolute.length - 2)).isEqualTo(dotted);
            assertThat(Oids.relativeText(relative, 2, relative.length - 2)).isEqualTo(dotted);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "1", "1.", ".1.2", "1..2", "3.1", "10.1", "1.40", "0.100", "1.02", "1.-2", "1.2 ", "1.\u0662"
            })
    void refusesTextThatIsNoOid(String dotted) {
        assertThatThrownBy(() -> Oids.parseAbsolute(dotted)).isInstanceOf(DataException.class);
    }

    @Test
    void relativeOidsMayBeEmptyOrStartWithADot() {
        assertThat(Oids.parseRelative("")).isEmpty();
        assertThat(Oids.parseRelative(".1.1.29")).containsExactly(1, 1, 29);
        assertThat(Oids.enterpriseText(new byte[0], 0, 0)).isEqualTo("1.3.6.1.4.1");
    }

    @Test
    void theLongestArcConvertsBothWaysAndALongerOneOnlyValidates() {
        byte[] arc = new byte[Limits.MAX_NUMBER_BYTES + 1];
        Arrays.fill(arc, (byte) 0xff);
        arc[arc.length - 1] = 0x7f;
        String longest = Oids.relativeText(arc, 1, arc.length - 1);
        assertThat(Oids.parseRelative(longest)).isEqualTo(Arrays.copyOfRange(arc, 1, arc.length));

        Oids.checkRelative(arc, 0, arc.length);
        assertThatThrownBy(() -> Oids.relativeText(arc, 0, arc.length)).hasMessageContaining("fixed limit");
        assertThatThrownBy(() -> Oids.parseRelative(longest + "0")).hasMessageContaining("fixed limit");
    }
}
