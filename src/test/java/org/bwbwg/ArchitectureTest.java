package org.bwbwg;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("org.bwbwg");
    /** From the top down: each layer's own package, then its internal ones. */
    private static final List<String[]> LAYERS = List.of(
            new String[] {"org.bwbwg.bridge.."},
            layer("inference", "comparing", "goodness", "persistence", "resampling", "wind"),
            layer("fit", "bwbwg", "climate", "diagnostics", "directions", "estimation", "family", "ggssvm", "hmm",
                    "mixture", "report", "scoring", "weibull"),
            layer("data", "checks", "read", "summary", "text", "timeline"),
            layer("model", "distribution"),
            layer("numerics", "message"));
    private static final int MOST_FILES = 25;

    private static String[] layer(String own, String... internal) {
        return Stream.concat(Stream.of("org.bwbwg." + own),
                Stream.of(internal).map(name -> "org.bwbwg.internal." + name)).toArray(String[]::new);
    }

    private static String[] top(int layers) {
        return LAYERS.stream().limit(layers).flatMap(Stream::of).toArray(String[]::new);
    }

    @Test
    void eachLayerUsesOnlyThoseBelowIt() {
        noClasses().should().resideOutsideOfPackages(top(LAYERS.size())).check(ENGINE);
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses().that().resideInAnyPackage(LAYERS.get(i)).should().dependOnClassesThat()
                    .resideInAnyPackage(top(i)).check(ENGINE);
        }
    }

    @Test
    void onlyTheBridgeKnowsGsonAndPy4j() {
        noClasses().that().resideOutsideOfPackages(top(1)).should().dependOnClassesThat()
                .resideInAnyPackage("com.google.gson..", "py4j..").check(ENGINE);
    }

    @Test
    void thePublicPackagesHoldOnlyPublicClasses() {
        classes().that().resideInAnyPackage(ReleasedApiTest.PUBLIC_PACKAGES).and().areTopLevelClasses()
                .and().doNotHaveSimpleName("package-info").should().bePublic().check(ENGINE);
    }

    @Test
    void everyPackageIsSmallAndSaysWhatItIsFor() throws IOException {
        try (Stream<Path> paths = Files.walk(Path.of("src", "main", "java"))) {
            paths.filter(Files::isRegularFile).collect(Collectors.groupingBy(Path::getParent))
                    .forEach((folder, files) -> {
                        assertTrue(files.size() <= MOST_FILES, folder + " has " + files.size() + " files");
                        assertTrue(files.contains(folder.resolve("package-info.java")),
                                folder + " has no package-info");
                    });
        }
    }
}
