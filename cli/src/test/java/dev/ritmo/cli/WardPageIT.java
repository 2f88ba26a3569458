package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ritmo.ingest.simulation.SimulatedBed;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The live page in headless Chromium, before a real monitor and broker. */
@Timeout(240)
class WardPageIT {

    private static final String BED = "<script>alert(1)</script> & <b>#2";
    private static final File DRIVER = new File("/usr/bin/chromedriver");

    private ChromeDriver browser;

    @BeforeEach
    void open() {
        assumeTrue(DRIVER.exists(), "chromium-driver is not installed");
        browser = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(DRIVER).build(),
                new ChromeOptions()
                        .setBinary("/usr/bin/chromium")
                        .addArguments("--headless", "--no-sandbox", "--window-size=1300,1200"));
    }

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void see(String... texts) {
        await().atMost(Duration.ofSeconds(45))
                .untilAsserted(
                        () -> assertThat(browser.findElement(By.tagName("body")).getText())
                                .contains(texts));
    }

    private static List<byte[]> frames(SimulatedBed bed, String name, int seconds) {
        return Stream.generate(bed::next)
                .limit(seconds)
                .map(frame -> Encoding.PROTOBUF.encode(new Frame(name, "", frame.chunks())))
                .toList();
    }

    @Test
    void itShowsAWardAndABedAndIsHonestWhenItKnowsNothingNew(@TempDir Path folder) throws Exception {
        List<SimulatedBed> ward = SimulatedBed.ward(2, 1, Instant.parse("2026-01-01T00:00:00Z"), Duration.ofSeconds(1));
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, Map.of());
                Pipeline pipeline = new Pipeline(broker.address(), folder, "{}")) {
            browser.get(pipeline.url("/"));
            see("No bed is sending yet", "not a medical device");

            pipeline.send("bed-1", frames(ward.get(0), "bed-1", 125));
            pipeline.send(null, frames(ward.get(1), BED, 120));
            see("HIGH: Possible seizure", "LOW: Poor signal", BED, "2 beds");
            assertThat(browser.findElements(By.cssSelector("body script, .name *")))
                    .isEmpty();
            assertThat(browser.findElement(By.cssSelector(".head.high")).getCssValue("background-color"))
                    .contains("229, 35, 27");

            browser.findElement(By.partialLinkText("alert(1)")).click();
            see("The flat part on II was 100%, above the limit of 10%.", "Sample entropy");
            pipeline.send(null, frames(ward.get(1), BED, 6));
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> !browser.findElements(By.cssSelector("#traces [data-spikes]:not([data-spikes='0'])"))
                            .isEmpty());
            assertThat(browser.findElements(By.cssSelector("#trends .uplot"))).hasSizeGreaterThan(3);

            browser.navigate().refresh();
            see(BED, "The flat part on II", "STALE: no data for");

            pipeline.stop();
            see("NOT LIVE: the monitor does not answer", "Poor signal");
            pipeline.start();
            see("Live", "STALE: no data for", "Poor signal");
            assertThat(Invocation.parse(pipeline.get("/api/beds").body()).findValuesAsText("rule"))
                    .contains("seizure", "signal-poor");
            assertThat(Invocation.parse(pipeline.get("/api/bed?bed=bed-1&channel=C3")
                                    .body())
                            .at("/trend/times"))
                    .hasSize(58);
            assertThat(pipeline.get("/api/bed?bed=none").statusCode()).isEqualTo(404);
        }
    }
}
