package dev.cborasn1.codec.tags;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cborasn1.codec.io.Limits;
import dev.cborasn1.testkit.Streams;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OidValidatorTest {
    private static final OidValidator PLAIN = new OidValidator(Limits.DEFAULT);

    private static long validate(OidValidator validator, String hex) throws IOException {
        return validator.validate(Streams.trickle(HexFormat.of().parseHex(hex)));
    }

    @ParameterizedTest
    @CsvSource({
        "a tag stops factoring, d86f81c64180, 0",
        "an inner OID tag starts its own, d86f82d86e8140412a, 2",
        "keys of keys, d86fa1a1412a41804180, 1",
        "a chunk may start with 80 inside an arc, d86f5f4181428001ff, 1",
        "relative and absolute keys differ, a2d86f412a00d86e412a00, 2",
        "a key may return in another map, a1d86f412aa1d86f412a00, 2",
        "plain bytes are not an OID, a2d86f412a00412a00, 1",
        "no items, '', 0"
    })
    void countsTheOids(String name, String hex, long count) throws IOException {
        assertThat(validate(PLAIN, hex)).as(name).isEqualTo(count);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "00d86f5f41014180ff | record 2 at byte 1: an OID arc starts with the padding byte 80",
                "d86fa1814000 | record 1 at byte 4: an absolute OID is empty",
                "d86fd8704101 | record 1 at byte 0: tag 111 must hold a byte string, an array or a map, not tag 112",
                "d86fa2412a00d9006f5f412aff00 | record 1 at byte 6: duplicate map key",
                "d870a2410100d86f462b060104010100 | record 1 at byte 6: duplicate map key",
                "a281d870410100d86f81462b060104010100 | record 1 at byte 7: duplicate map key",
                "a1a2d870410100d86f462b06010401010000 | record 1 at byte 7: duplicate map key"
            })
    void namesThePlaceAndTheRule(String hex, String message) {
        assertThatThrownBy(() -> validate(PLAIN, hex)).hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2.5.4 | d86f425504 | true",
                "2.5.4 | d86f43550406 | true",
                "2.5.4 | d86f4155 | false",
                "2.5.4 | d86f425528 | false",
                "2.5.4 | d86f8243550406412a | false",
                "2.5, 1.2 | d86f8243550406412a | true",
                "2.5.4 | d86e4101 | true",
                "1.3.6 | d87040 | true",
                "1.3.6.1.4.1.32473 | d8704481fd5901 | true",
                "1.3.6.1.4.1.32473 | d8704101 | false",
                "1 | d8704101 | true",
                "1 | d86f4127 | false",
                "1 | d86f4150 | false",
                "2 | d86f428837 | true"
            })
    void allowsOnlyTheGivenArcs(String arcs, String hex, boolean allowed) throws IOException {
        OidValidator validator = new OidValidator(false, true, AllowedArcs.parse(arcs), Limits.DEFAULT);
        if (allowed) {
            assertThat(validate(validator, hex)).isPositive();
        } else {
            assertThatThrownBy(() -> validate(validator, hex)).hasMessageEndingWith("(Allowed Arcs)");
        }
    }

    @Test
    void anyKeyOfAnyLengthIsKnownAgainAmongManySimilarOnes() throws IOException {
        List<String> entries = IntStream.range(0, 20)
                .mapToObj(length -> "d86e%02x%s00".formatted(0x40 + length, "00".repeat(length)))
                .toList();
        for (int first = 0; first < entries.size(); first++) {
            List<String> rest = entries.subList(first, entries.size());
            String open = "bf" + String.join("", rest);
            assertThat(validate(PLAIN, open + "ff")).isEqualTo(rest.size());
            for (String again : rest) {
                assertThatThrownBy(() -> validate(PLAIN, open + again + "ff"))
                        .hasMessageContaining("duplicate map key");
            }
        }
    }

    @Test
    void longKeysAroundAnOidAreComparedInFull() throws IOException {
        String filler = "58c8" + "00".repeat(199);
        String first = "a2" + "82d8704101" + filler + "0000" + "82d86f462b0601040101" + filler;
        assertThat(validate(PLAIN, first + "0100")).isEqualTo(2);
        assertThatThrownBy(() -> validate(PLAIN, first + "0000")).hasMessageContaining("duplicate map key");
    }

    @Test
    void anArcMayBeLongerThanAnyNumber() throws IOException {
        assertThat(validate(PLAIN, "d86f5a00010001" + "81".repeat(0x10000) + "01"))
                .isEqualTo(1);
    }

    @Test
    void onlyTheKeysOfOpenMapsCountAgainstTheLimit() throws IOException {
        OidValidator small = new OidValidator(new Limits(8, 4096));
        List<String> entries =
                IntStream.range(0, 100).mapToObj("d86f41%02x00"::formatted).toList();
        assertThat(validate(small, "9fa1" + String.join("a1", entries) + "ff")).isEqualTo(100);
        assertThatThrownBy(() -> validate(small, "bf" + String.join("", entries) + "ff"))
                .hasMessageEndingWith("(Maximum Record Size)");
    }
}
