package dev.cborasn1.nifi;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String BASE = "dev.cborasn1.";

    /** Each package, and those that it may use besides {@code io}. docs/architecture.md shows the same. */
    private static final String ALLOWED = """
            io
            oid
            ber
            framing
            syntax
            text
            telecom        text
            cbor           oid
            tags           cbor oid
            plan           ber
            compile        syntax plan ber oid
            events         plan ber oid
            rules          events plan framing oid
            rules.ber      rules events plan framing ber oid
            rules.cbor     rules events plan framing cbor ber oid
            rules.packed   rules rules.ber events plan ber
            rules.per      rules rules.packed rules.ber events plan framing
            rules.oer      rules rules.packed rules.ber events plan ber oid
            rules.xer      rules events plan framing oid
            rules.jer      rules events plan oid text
            dump           rules rules.ber events plan framing ber cbor oid telecom
            transcode      rules rules.ber rules.cbor events plan framing ber cbor oid
            detect         compile syntax rules rules.ber events plan framing ber cbor
            cddl
            cddl.regex     cddl
            cddl.types     cddl cddl.regex cbor
            cddl.syntax    cddl cddl.types cbor
            cddl.match     cddl cddl.types cddl.regex cbor oid
            cddl.compile   cddl cddl.types cddl.regex cddl.syntax cddl.match cbor
            cddl.derive    plan oid
            values
            record.schema  values text
            record.shape   record.schema values compile transcode rules rules.ber events plan oid telecom
            record.flat    record.shape record.schema values compile plan ber text
            record.read    record.flat record.shape record.schema values detect rules events plan
            record.write   record.shape record.schema rules events plan
            record.json    record.shape record.schema values rules rules.jer events plan text
            config         record.json record.read record.shape record.write telecom compile syntax detect transcode rules \
                           rules.ber rules.cbor rules.per rules.oer rules.xer rules.jer events plan framing cbor values
            plain          config record.schema values plan tags cbor oid
            services       config plain record.shape record.read record.write record.schema compile syntax events plan
            processors     config record.read record.shape values compile syntax detect rules rules.ber events plan framing \
                           tags cbor cddl cddl.compile cddl.match
            """;

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages(BASE + "codec", BASE + "nifi");

    private static String layer(String packageName) {
        return packageName.split("\\.", 4)[3];
    }

    @Test
    void eachPackageUsesOnlyThoseBelowIt() {
        Map<String, Set<String>> forbidden = new TreeMap<>();
        PRODUCT.forEach(type -> type.getDirectDependenciesFromSelf().stream()
                .map(dependency ->
                        dependency.getTargetClass().getBaseComponentType().getPackageName())
                .filter(target -> target.startsWith(BASE))
                .forEach(target -> forbidden
                        .computeIfAbsent(layer(type.getPackageName()), name -> new TreeSet<>())
                        .add(layer(target))));
        assertThat(forbidden).hasSize((int) ALLOWED.lines().count());
        ALLOWED.lines().map(line -> line.split(" +")).forEach(names -> {
            forbidden.get(names[0]).removeAll(Arrays.asList(names));
            forbidden.get(names[0]).remove("io");
        });
        forbidden.values().removeIf(Set::isEmpty);
        assertThat(forbidden).isEmpty();
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching(BASE + "(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyTheGuardCatchesAStackOverflow() {
        assertThat(PRODUCT.stream()
                        .filter(type -> type.getCodeUnits().stream()
                                .flatMap(code -> code.getTryCatchBlocks().stream())
                                .flatMap(block -> block.getCaughtThrowables().stream())
                                .anyMatch(caught -> caught.isEquivalentTo(StackOverflowError.class))))
                .extracting(type -> type.getSimpleName())
                .containsExactly("StackGuard");
    }

    @Test
    void theCodecNeedsOnlyTheJdkAsmAndJackson() {
        classes()
                .that()
                .resideInAPackage(BASE + "codec..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        BASE + "codec..",
                        "java..",
                        "org.jspecify..",
                        "org.objectweb.asm",
                        "javax.xml..",
                        "com.fasterxml.jackson.core..")
                .check(PRODUCT);
    }
}
