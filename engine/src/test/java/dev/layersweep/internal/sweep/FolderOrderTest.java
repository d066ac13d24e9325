package dev.layersweep.internal.sweep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FolderOrderTest {
    private static final String SWEEP = Sweep.class.getPackageName();

    @Test
    void eachFolderDependsOnlyOnThoseBeforeIt() {
        List<String> folders = Stream.of("", ".text", ".csv", ".grid", ".tables", ".checks", ".file")
                .map(name -> SWEEP + name)
                .toList();
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages(SWEEP);
        for (int i = 0; i < folders.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(folders.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(folders.subList(i + 1, folders.size()).toArray(String[]::new))
                    .check(classes);
        }
    }
}
