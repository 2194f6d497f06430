package dev.cborasn1.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/**
 * The corpus of published schemas and files, read in place. It is {@code shared/corpus} beside the checkout, or the
 * folder that {@code CBOR_ASN1_CORPUS} names. Without it a test is skipped, or fails when {@code CI} is set.
 */
public final class Corpus {
    private Corpus() {}

    public static Path path(String relative) {
        String named = System.getenv("CBOR_ASN1_CORPUS");
        Path root = named != null ? Path.of(named) : besideCheckout();
        if (!Files.isRegularFile(root.resolve("cases.tsv"))) {
            String message = "no corpus: put it in ../shared/corpus or set CBOR_ASN1_CORPUS";
            if (System.getenv("CI") != null) {
                throw new IllegalStateException(message);
            }
            Assumptions.abort(message);
        }
        return root.resolve(relative);
    }

    private static Path besideCheckout() {
        Path folder = Path.of("").toAbsolutePath();
        while (folder.getParent() != null && !Files.isDirectory(folder.resolve("shared/corpus"))) {
            folder = folder.getParent();
        }
        return folder.resolve("shared/corpus");
    }

    public static byte[] bytes(String relative) {
        try {
            return Files.readAllBytes(path(relative));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Row> table(String relative) {
        try {
            return Row.parse(Files.readString(path(relative)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Rows with {@code name}, {@code family}, {@code root_type}, {@code records} and {@code der}. */
    public static List<Row> cases() {
        return table("cases.tsv");
    }

    public static Path schema(String family) {
        return path("schemas/" + family);
    }

    public static byte[] ber(Row row) {
        return bytes("cases/" + row.get("name") + ".ber");
    }

    public static byte[] cbor(Row row) {
        return bytes("cases/" + row.get("name") + ".cbor");
    }
}
