package dev.ritmo.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final JavaClasses RITMO = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.ritmo");

    private static final String[] ENGINE = {"dev.ritmo.app.engine..", "dev.ritmo.app.clock..", "dev.ritmo.app.alerts.."
    };

    @Test
    void modulesDependOnlyDownwards() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("signal-core")
                .definedBy("dev.ritmo.signal..")
                .layer("protocol")
                .definedBy("dev.ritmo.protocol..")
                .layer("stream-app")
                .definedBy("dev.ritmo.app..")
                .layer("ingest-sim")
                .definedBy("dev.ritmo.ingest..")
                .layer("lab")
                .definedBy("dev.ritmo.lab..")
                .layer("cli")
                .definedBy("dev.ritmo.cli..")
                .whereLayer("signal-core")
                .mayNotAccessAnyLayer()
                .whereLayer("protocol")
                .mayNotAccessAnyLayer()
                .whereLayer("stream-app")
                .mayOnlyAccessLayers("signal-core", "protocol")
                .whereLayer("lab")
                .mayOnlyAccessLayers("signal-core", "protocol", "stream-app", "ingest-sim")
                .whereLayer("ingest-sim")
                .mayOnlyAccessLayers("signal-core", "protocol")
                .check(RITMO);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.ritmo.(**)").should().beFreeOfCycles().check(RITMO);
    }

    @Test
    void theEngineKnowsNothingOfKafkaOrItsAdapter() {
        noClasses()
                .that()
                .resideInAnyPackage(ENGINE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..", "io.micrometer..", "dev.ritmo.app.topology..", "dev.ritmo.app.config..")
                .check(RITMO);
    }

    @Test
    void theEngineNeverReadsTheWallClock() {
        noClasses()
                .that()
                .resideInAnyPackage(ENGINE)
                .should()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(RITMO);
    }

    @Test
    void theMathematicsKnowsNothingOfFilesOrKafka() {
        noClasses()
                .that()
                .resideInAPackage("dev.ritmo.signal..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "org.apache.kafka..")
                .check(RITMO);
    }
}
