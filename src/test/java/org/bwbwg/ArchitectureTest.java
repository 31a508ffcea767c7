package org.bwbwg;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("org.bwbwg");
    private static final String[] LAYERS = {"org.bwbwg.bridge", "org.bwbwg.inference", "org.bwbwg.fit",
        "org.bwbwg.data", "org.bwbwg.model", "org.bwbwg.numerics"};

    @Test
    void eachLayerUsesOnlyThoseBelowIt() {
        noClasses().should().resideOutsideOfPackages(LAYERS).check(ENGINE);
        for (int i = 1; i < LAYERS.length; i++) {
            noClasses().that().resideInAPackage(LAYERS[i]).should().dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOf(LAYERS, i)).check(ENGINE);
        }
    }

    @Test
    void onlyTheBridgeKnowsGsonAndPy4j() {
        noClasses().that().resideOutsideOfPackage(LAYERS[0]).should().dependOnClassesThat()
                .resideInAnyPackage("com.google.gson..", "py4j..").check(ENGINE);
    }
}
