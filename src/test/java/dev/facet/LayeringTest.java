package dev.facet;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.facet.api.Engine;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the package structure of docs/architecture.md. */
class LayeringTest {
    private static final List<List<String>> ROWS = List.of(
            List.of("number", "state"),
            List.of("term", "simplex", "sat", "fd"),
            List.of("syntax", "integer", "polyhedra", "euf"),
            List.of("machine", "smt"),
            List.of("compile", "store", "smtlib"),
            List.of("builtin", "load"),
            List.of("api"),
            List.of("cli"));

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(Engine.class.getProtectionDomain().getCodeSource().getLocation());

    private static String[] packages(int fromRow, int toRow) {
        return ROWS.subList(fromRow, toRow).stream()
                .flatMap(List::stream)
                .map(name -> "dev.facet." + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void everyClassBelongsToARow() {
        classes().should().resideInAnyPackage(packages(0, ROWS.size())).check(PRODUCT);
    }

    @Test
    void noPackageUsesALaterRow() {
        for (int row = 1; row < ROWS.size(); row++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(row - 1, row))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(row, ROWS.size()))
                    .check(PRODUCT);
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.facet.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void solversKnowNothingOfProlog() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.facet.simplex..",
                        "dev.facet.sat..",
                        "dev.facet.fd..",
                        "dev.facet.integer..",
                        "dev.facet.polyhedra..",
                        "dev.facet.euf..",
                        "dev.facet.smt..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.facet.term..", "dev.facet.syntax..", "dev.facet.machine..")
                .check(PRODUCT);
    }

    @Test
    void theCommandIsBuiltOnTheApi() {
        noClasses()
                .that()
                .resideInAPackage("dev.facet.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(1, ROWS.size() - 2))
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandExitsOrUsesTheTerminalLibrary() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.facet.cli..")
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("org.jline..")
                .check(PRODUCT);
    }
}
