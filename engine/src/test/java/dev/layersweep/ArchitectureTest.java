package dev.layersweep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String API = "dev.layersweep";

    /** Data flows this way, and a package depends only on those before it. */
    private static final List<String> LAYERS = Stream.of(
                    "simd",
                    "task",
                    "linear",
                    "formula",
                    "equation",
                    "problem",
                    "mesh",
                    "element",
                    "discrete",
                    "driver",
                    "error",
                    "adapt",
                    "solve",
                    "sweep",
                    "run",
                    "store",
                    "report",
                    "cli")
            .map(name -> API + ".internal." + name + "..")
            .toList();

    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(API);

    @Test
    void packagesDependOnlyOnEarlierOnes() {
        for (int i = 0; i < LAYERS.size(); i++) {
            String[] later =
                    Stream.concat(LAYERS.stream().skip(i + 1), Stream.of(API)).toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .allowEmptyShould(true)
                    .check(ENGINE);
        }
    }

    @ParameterizedTest
    @CsvSource({"formula, algebra rescaling compiler parser", "sweep, text csv grid tables checks file"})
    void foldersDependOnlyOnEarlierOnes(String parent, String order) {
        String root = API + ".internal." + parent;
        List<String> folders = Stream.concat(
                        Stream.of(root), Stream.of(order.split(" ")).map(name -> root + "." + name))
                .toList();
        for (int i = 0; i < folders.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(folders.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(folders.subList(i + 1, folders.size()).toArray(String[]::new))
                    .check(ENGINE);
        }
    }

    @Test
    void everyClassBelongsToALayerOrTheApi() {
        classes()
                .should()
                .resideInAnyPackage(
                        Stream.concat(LAYERS.stream(), Stream.of(API)).toArray(String[]::new))
                .check(ENGINE);
    }

    @Test
    void vectorCodeLivesInSimdAlone() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..simd..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector..")
                .check(ENGINE);
    }
}
