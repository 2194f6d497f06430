package dev.cborasn1.codec.cddl;

import static dev.cborasn1.codec.cddl.Cddl.VALID;
import static dev.cborasn1.codec.cddl.Cddl.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cborasn1.testkit.Corpus;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The CoMID and CoRIM examples, against their working group's CDDL. */
class CddlCorpusTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "comid-3",
                "comid-design-cd",
                "comid-firmware-cd",
                "comid-flags",
                "comid-series",
                "corim-design-cd",
                "corim-firmware-cd"
            })
    void aFileMatchesUntilItIsDamaged(String name) throws IOException {
        String schema = "cbor/" + name.substring(0, name.indexOf('-')) + ".cddl";
        CddlValidator validator = CddlSchema.parse(
                        CddlSource.read(List.of(Corpus.path(schema), Corpus.path("cbor/imports.cddl"))))
                .validator("");
        byte[] file = Corpus.bytes("cbor/" + name + ".cbor");
        assertThat(outcome(validator, file)).isEqualTo(VALID);

        for (int length = 1; length < file.length; length++) {
            assertThat(outcome(validator, Arrays.copyOf(file, length))).contains("the input ends inside");
        }
        for (int bit = 0; bit < 8 * file.length; bit++) {
            byte[] flipped = file.clone();
            flipped[bit / 8] ^= (byte) (1 << (bit % 8));
            assertThat(outcome(validator, flipped)).matches("valid|record \\d+ at byte \\d+.*");
        }
        for (byte[] damaged : Damage.ofEachKey(file)) {
            assertThat(outcome(validator, damaged)).isNotEqualTo(VALID);
        }
    }
}
