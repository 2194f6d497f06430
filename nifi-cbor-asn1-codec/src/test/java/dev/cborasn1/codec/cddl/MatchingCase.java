package dev.cborasn1.codec.cddl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One item of {@code cddl/matching.txt}, with the schema above it. */
public record MatchingCase(String cddl, String item, boolean matches) {
    public static List<MatchingCase> all() throws IOException {
        List<MatchingCase> cases = new ArrayList<>();
        try (InputStream in = Objects.requireNonNull(MatchingCase.class.getResourceAsStream("/cddl/matching.txt"))) {
            StringBuilder cddl = new StringBuilder();
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                if (line.isEmpty()) {
                    cddl.setLength(0);
                } else if (line.startsWith("+ ") || line.startsWith("- ")) {
                    cases.add(new MatchingCase(cddl.toString(), line.substring(2), line.startsWith("+")));
                } else if (!line.startsWith("#")) {
                    cddl.append(line).append('\n');
                }
            }
        }
        return cases;
    }
}
