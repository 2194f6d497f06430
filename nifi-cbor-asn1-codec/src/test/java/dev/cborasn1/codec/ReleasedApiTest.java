package dev.cborasn1.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cborasn1.codec.compile.Asn1Schema;
import dev.cborasn1.codec.compile.SchemaSource;
import dev.cborasn1.codec.framing.FileLayout;
import dev.cborasn1.codec.framing.Framing;
import dev.cborasn1.codec.framing.FramingOptions;
import dev.cborasn1.codec.io.DataException;
import dev.cborasn1.codec.io.Internal;
import dev.cborasn1.codec.io.Limits;
import dev.cborasn1.codec.plan.Member;
import dev.cborasn1.codec.plan.Plan;
import dev.cborasn1.codec.plan.ValueSink;
import dev.cborasn1.codec.syntax.SchemaException;
import dev.cborasn1.codec.transcode.BerSource;
import dev.cborasn1.codec.transcode.CborOptions;
import dev.cborasn1.codec.transcode.CborSink;
import dev.cborasn1.codec.transcode.CborSource;
import dev.cborasn1.codec.transcode.Conversion;
import dev.cborasn1.codec.transcode.DerSink;
import dev.cborasn1.codec.transcode.EncodingSink;
import dev.cborasn1.codec.transcode.ReadOptions;
import dev.cborasn1.codec.transcode.Selection;
import dev.cborasn1.codec.transcode.UnknownElements;
import dev.cborasn1.codec.transcode.ValueSource;
import dev.cborasn1.testkit.Releases;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A program that was written against a release compiles and links against this codec. */
class ReleasedApiTest {
    /** The classes that docs/architecture.md names, and the types in their signatures. */
    private static final List<Class<?>> COMPATIBLE = List.of(
            Asn1Schema.class,
            SchemaSource.class,
            SchemaException.class,
            Plan.class,
            Member.class,
            Selection.class,
            BerSource.class,
            BerSource.Damage.class,
            CborSource.class,
            ValueSource.class,
            CborSink.class,
            DerSink.class,
            EncodingSink.class,
            ValueSink.class,
            Conversion.class,
            Conversion.FaultHandler.class,
            CborOptions.class,
            ReadOptions.class,
            UnknownElements.class,
            FramingOptions.class,
            Framing.class,
            FileLayout.class,
            Limits.class,
            DataException.class);

    @Test
    void theCompatibleClassesKeepTheirSignatures() throws IOException {
        List<String> lines = new ArrayList<>();
        COMPATIBLE.forEach(type -> describe(type, lines));

        assertThat(Releases.brokenPromises(
                        "codec", lines.stream().map(ReleasedApiTest::shorten).toList()))
                .isEmpty();
    }

    private static void describe(Class<?> type, List<String> lines) {
        String name = type.getName();
        COMPATIBLE.stream()
                .filter(other -> other != type && other.isAssignableFrom(type))
                .forEach(other -> lines.add(name + " is a " + other.getName()));
        for (Constructor<?> constructor : type.getConstructors()) {
            lines.add(name + " new" + parameters(constructor));
        }
        for (Field field : type.getFields()) {
            if (!field.isAnnotationPresent(Internal.class)) {
                lines.add(name + " " + field.getGenericType().getTypeName() + " " + field.getName());
            }
        }
        List<Method> methods = Stream.of(type.getMethods())
                .filter(method -> method.getDeclaringClass().getName().startsWith("dev.cborasn1"))
                .filter(method -> !method.isAnnotationPresent(Internal.class))
                .toList();
        for (Method method : methods) {
            lines.add(name + (Modifier.isStatic(method.getModifiers()) ? " static " : " ")
                    + method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method));
        }
        if (Modifier.isAbstract(type.getModifiers())) {
            lines.add(name + " leaves to subclasses "
                    + methods.stream()
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Method::getName)
                            .sorted()
                            .toList());
        }
    }

    private static String parameters(Executable executable) {
        return Stream.of(executable.getGenericParameterTypes())
                        .map(parameter -> parameter.getTypeName())
                        .collect(Collectors.joining(", ", "(", ")"))
                + Stream.of(executable.getExceptionTypes())
                        .map(thrown -> " throws " + thrown.getName())
                        .collect(Collectors.joining());
    }

    private static String shorten(String line) {
        return line.replace("dev.cborasn1.codec.", "").replaceAll("java\\.[a-z.]+", "");
    }
}
