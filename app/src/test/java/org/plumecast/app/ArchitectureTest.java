package org.plumecast.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String TESTS = ArchitectureTest.class
            .getProtectionDomain()
            .getCodeSource()
            .getLocation()
            .getPath();
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.asURI().toString().contains(TESTS))
            .importPackages("org.plumecast");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("simulator")
                .definedBy("org.plumecast.simulator..")
                .layer("ensemble")
                .definedBy("org.plumecast.ensemble..")
                .layer("inversion")
                .definedBy("org.plumecast.inversion..")
                .layer("app")
                .definedBy("org.plumecast.app..")
                .whereLayer("app")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("inversion")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("ensemble")
                .mayOnlyBeAccessedByLayers("inversion", "app")
                .check(PRODUCT);
    }

    /** So that a name finds one file, and a stack trace or a recipe needs no package. */
    @Test
    void aClassNameStandsOnceInTheTree() throws IOException {
        Map<String, List<Path>> files = new TreeMap<>();
        for (String module : List.of("simulator", "ensemble", "inversion", "app")) {
            try (Stream<Path> tree = Files.walk(Path.of("..", module, "src"))) {
                tree.filter(file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
                        .forEach(
                                file -> files.computeIfAbsent(file.getFileName().toString(), name -> new ArrayList<>())
                                        .add(file));
            }
        }
        assertTrue(files.containsKey("Model.java"));
        assertEquals(
                List.of(),
                files.values().stream().filter(same -> same.size() > 1).toList());
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.plumecast.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theLinearSolversKnowNoPhysics() {
        classes()
                .that()
                .resideInAPackage("..internal.linear")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("..internal.linear", "java..", "org.ejml..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void sparkAndParquetEachStayInOnePackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.execution")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.spark..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.store")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.parquet..")
                .check(PRODUCT);
    }

    @Test
    void algorithmsAndTheReportNeverRunTheSimulatorThemselves() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.plumecast.inversion..", "..internal.risk", "..internal.sensitivity", "..internal.report..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..internal.forward", "..internal.execution", "..internal.flow")
                .check(PRODUCT);
    }

    /** Whatever is public outside the internal packages is a promise, so none of it may show an internal type. */
    @Test
    void theApiShowsNoInternalType() {
        List<JavaClass> api = PRODUCT.stream()
                .filter(type -> !type.getPackageName().contains(".internal")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();
        assertFalse(api.isEmpty());
        List<String> leaks = api.stream()
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(member -> member.getAllInvolvedRawTypes().stream()
                        .anyMatch(type -> type.getPackageName().contains(".internal")))
                .map(member -> member.getFullName())
                .toList();
        assertEquals(List.of(), leaks);
    }
}
