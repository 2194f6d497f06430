package dev.cborasn1.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * What each release offered and wrote, under {@code resources/releases}. Those files never change. To pin a new
 * release, copy the lists that the tests leave in {@code target/surface} to a folder of its version.
 */
public final class Releases {
    /** Names {@link #versions} for {@code @MethodSource}. */
    public static final String VERSIONS = "dev.cborasn1.testkit.Releases#versions";

    /** The releases whose lists are kept. Those in {@link #versions} have stored files as well. */
    private static final List<String> LISTED = List.of("1.0.0", "1.1.0");

    private Releases() {}

    public static List<String> versions() {
        return List.of("1.0.0");
    }

    public static byte[] bytes(String version, String file) {
        try (InputStream in = Releases.class.getResourceAsStream("/releases/" + version + "/" + file)) {
            return Objects.requireNonNull(in, file).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String text(String version, String file) {
        return new String(bytes(version, file), StandardCharsets.UTF_8);
    }

    /** The lines that a release has in the list of this name, and that today's list lacks. */
    public static List<String> brokenPromises(String list, Collection<String> today) throws IOException {
        Set<String> kept = new TreeSet<>(today);
        Files.write(Files.createDirectories(Path.of("target/surface")).resolve(list + ".txt"), kept);
        return LISTED.stream()
                .flatMap(version -> text(version, list + ".txt").lines())
                .filter(line -> !kept.contains(line))
                .toList();
    }
}
