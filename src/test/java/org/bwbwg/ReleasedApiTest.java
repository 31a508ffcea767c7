package org.bwbwg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the promise that released programs keep compiling and linking. To record a release, run {@link #main} with its
 * jar on the class path, and store the output as {@link #RELEASED}.
 */
class ReleasedApiTest {
    static final String[] PUBLIC_PACKAGES = {"org.bwbwg.data", "org.bwbwg.fit", "org.bwbwg.inference",
        "org.bwbwg.model"};

    private static final Path RELEASED = Path.of("src", "test", "resources", "released-api.txt");
    private static final String REQUIRED = " must be implemented";

    public static void main(String[] arguments) {
        api().forEach(System.out::println);
    }

    @Test
    void everyReleasedClassAndMemberIsStillThere() throws IOException {
        List<String> released = Files.readAllLines(RELEASED);
        assertTrue(released.contains("fit.Fit: double aic()"));
        Set<String> now = api();
        assertEquals(List.of(), released.stream().filter(line -> !line.endsWith(REQUIRED) && !now.contains(line))
                .toList());
    }

    @Test
    void noReleasedInterfaceAsksMoreOfItsImplementations() throws IOException {
        List<String> released = Files.readAllLines(RELEASED);
        assertEquals(List.of(), api().stream().filter(line -> line.endsWith(REQUIRED) && !released.contains(line)
                && released.contains(line.substring(0, line.indexOf(':')))).toList());
    }

    /** Returns a line for each public class, each of its supertypes, and each of its public members. */
    private static Set<String> api() {
        Set<String> lines = new TreeSet<>();
        for (JavaClass each : new ClassFileImporter().withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages(PUBLIC_PACKAGES)) {
            Class<?> type = each.reflect();
            if (visible(type)) {
                lines.add(name(type));
                members(type).forEach(member -> lines.add(name(type) + ": " + member));
            }
        }
        return lines;
    }

    private static boolean visible(Class<?> type) {
        return type == null || Modifier.isPublic(type.getModifiers()) && visible(type.getEnclosingClass());
    }

    private static List<String> members(Class<?> type) {
        List<String> members = new ArrayList<>();
        for (Class<?> above = type.getSuperclass(); above != null; above = above.getSuperclass()) {
            members.add("is " + name(above));
        }
        Stream.of(type.getInterfaces()).forEach(above -> members.add("is " + name(above)));
        Stream.of(type.getConstructors()).forEach(constructor -> members.add("new" + arguments(constructor)));
        for (Field field : type.getFields()) {
            members.add(name(field.getGenericType()) + " " + field.getName());
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getName().startsWith("org.bwbwg") && !method.isSynthetic()
                    && !List.of("equals", "hashCode", "toString").contains(method.getName())) {
                String signature = (Modifier.isStatic(method.getModifiers()) ? "static " : "")
                        + name(method.getGenericReturnType()) + " " + method.getName() + arguments(method);
                members.add(signature);
                if (Modifier.isAbstract(method.getModifiers())) {
                    members.add(signature + REQUIRED);
                }
            }
        }
        return members;
    }

    private static String arguments(Executable callable) {
        return Stream.of(callable.getGenericParameterTypes()).map(ReleasedApiTest::name)
                .collect(Collectors.joining(", ", "(", callable.isVarArgs() ? "...)" : ")"));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("org\\.bwbwg\\.|java\\.(lang|util)\\.", "");
    }
}
