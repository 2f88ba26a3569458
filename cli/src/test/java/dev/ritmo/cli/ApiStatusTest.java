package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;

/** Every public type says whether other programs may use it. */
class ApiStatusTest {
    private static final List<JavaClass> PUBLIC_TYPES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("dev.ritmo").stream()
                    .filter(type ->
                            type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                    .toList();

    @Test
    void everyPackageWithPublicTypesStatesItsStatus() {
        SortedSet<String> silent = PUBLIC_TYPES.stream()
                .filter(type -> !type.getPackage().isAnnotatedWith(API.class))
                .map(JavaClass::getPackageName)
                .collect(Collectors.toCollection(TreeSet::new));

        assertThat(PUBLIC_TYPES).extracting(JavaClass::getName).contains("dev.ritmo.signal.measures.Measure");
        assertThat(silent).as("packages whose package-info.java has no @API").isEmpty();
    }

    @Test
    void theTypesThatRunTheEngineAndReadFilesAreStable() {
        assertThat(PUBLIC_TYPES.stream().filter(ApiStatusTest::isStable).map(JavaClass::getName))
                .contains(
                        "dev.ritmo.app.config.Config",
                        "dev.ritmo.app.engine.BedEngine",
                        "dev.ritmo.app.engine.EngineSettings",
                        "dev.ritmo.app.engine.Output",
                        "dev.ritmo.ingest.recordings.Recording",
                        "dev.ritmo.ingest.replay.FrameSource",
                        "dev.ritmo.protocol.events.Event",
                        "dev.ritmo.protocol.frames.Frame",
                        "dev.ritmo.signal.measures.Measure");
    }

    /** A type's own status wins over its package's. */
    private static boolean isStable(JavaClass type) {
        return type.tryGetAnnotationOfType(API.class)
                .or(() -> type.getPackage().tryGetAnnotationOfType(API.class))
                .filter(api -> api.status() == API.Status.STABLE)
                .isPresent();
    }
}
