package dev.cborasn1.codec.cbor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Limits;
import dev.cborasn1.testkit.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CborPathsTest {
    @ParameterizedTest
    @CsvSource({
        "0102, 1, ''",
        "00820102, 3, [1]",
        "a1616182018102, 6, a[1][0]",
        "a201002081c100, 6, -1[0]",
        "a20000410100, 5, {1}",
        "a20000616100, 3, {1}",
        "a1610a00, 3, \\u000a",
        "82004401, 2, [1]",
        "8200, 2, [1]",
        "819f00, 3, [0]"
    })
    void findsThePathOfAnOffset(String hex, long offset, String path) throws IOException {
        InputStream in = Streams.trickle(HexFormat.of().parseHex(hex));
        assertThat(CborPaths.locate(new DataException(offset, "bad"), in, Limits.DEFAULT)
                        .path())
                .isEqualTo(path);
    }
}
