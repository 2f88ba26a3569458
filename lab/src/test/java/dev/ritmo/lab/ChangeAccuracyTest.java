package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Output;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The whole engine, with its default profiles. Prints the figures of docs/accuracy.md. */
class ChangeAccuracyTest {

    private static final EngineSettings DEFAULTS = Config.defaults().engine();

    private static <T extends Event> List<T> events(Class<T> type, Map<Channel, double[]> channels) {
        List<T> events = new ArrayList<>();
        BedEngine engine = new BedEngine("bed", DEFAULTS, output -> {
            if (output instanceof Output.Publish publish && type.isInstance(publish.event())) {
                events.add(type.cast(publish.event()));
            }
        });
        List<Chunk> chunks = channels.entrySet().stream()
                .map(channel -> Chunk.of(channel.getKey(), 0, channel.getValue()))
                .toList();
        engine.accept(new Frame("bed", "", chunks), new byte[0]);
        engine.finish();
        return events;
    }

    private static List<Double> changeSeconds(Map<Channel, double[]> channels) {
        return events(ChangeEvent.class, channels).stream()
                .map(change -> change.at().toEpochMilli() / 1000.0)
                .toList();
    }

    private static List<Double> changeSeconds(double rateHz, double[]... parts) {
        return changeSeconds(Map.of(
                new Channel("eeg", Kind.EEG, "", rateHz),
                Stream.of(parts).flatMapToDouble(Arrays::stream).toArray()));
    }

    private static double[] autoregressive(long seed, int length, double first, double second) {
        double[] x = DoubleStream.generate(new Random(seed)::nextGaussian)
                .limit(length)
                .toArray();
        IntStream.range(2, length).forEach(i -> x[i] += first * x[i - 1] + second * x[i - 2]);
        return x;
    }

    @Test
    @Shared.Needed
    void joinsOfBonnEegIntoASeizureAreFoundByTheFloorWithinTwoSeconds() {
        List<double[]> seizures = Shared.signals("bonn/S", ".txt");
        int found = 0;
        for (String set : List.of("Z", "F")) {
            List<double[]> files = Shared.signals("bonn/" + set, ".txt");
            long located = IntStream.range(0, 500)
                    .filter(pair ->
                            changeSeconds(
                                            Shared.BONN_HZ,
                                            files.get(pair % 50),
                                            seizures.get((pair + 7 * (pair / 50)) % 50))
                                    .stream()
                                    .anyMatch(at -> Math.abs(at - 4097 / Shared.BONN_HZ) <= 2))
                    .count();
            System.out.printf("Bonn %s to S: %d of 500 joins located%n", set, located);
            found += located;
        }
        assertThat(found).isGreaterThanOrEqualTo(850);
    }

    @Test
    @Shared.Needed
    void theMichiganSeizureIsAChangeAndLittleBeforeItIs() {
        Map<Channel, double[]> recording = Shared.read(Shared.data("michigan/seizure.csv"), 100);
        List<Double> changes = changeSeconds(recording);
        List<Long> alerts = events(AlertEvent.class, recording).stream()
                .map(alert -> alert.at().getEpochSecond())
                .toList();
        System.out.println("Michigan: changes at " + changes + " s, alerts at " + alerts + " s");

        assertThat(changes)
                .anyMatch(at -> at >= 340 && at <= 370)
                .filteredOn(at -> at < 340)
                .hasSizeLessThanOrEqualTo(1);
        assertThat(alerts).isNotEmpty().allMatch(at -> at > 350);
    }

    @Test
    void stationaryNoiseGivesUnderOneChangeAChannelHour() {
        double[][] models = {{0, 0}, {0.5, 0}, {0.9, 0}, {0.99, 0}, {1.6, -0.8}, {1.8, -0.97}};
        int changes = 0;
        for (int hour = 0; hour < 2 * models.length; hour++) {
            int rateHz = hour < models.length ? 100 : 250;
            double[] model = models[hour % models.length];
            changes += changeSeconds(rateHz, autoregressive(hour, 3600 * rateHz, model[0], model[1]))
                    .size();
        }
        System.out.printf("Stationary noise: %d changes in 12 channel-hours%n", changes);
        assertThat(changes).isLessThan(12);
    }

    @Test
    void aSwitchAfterAMinuteIsOneChangeWithinTwoSeconds() {
        double worst = 0;
        for (int seed = 0; seed < 50; seed++) {
            List<Double> changes = changeSeconds(
                    250, autoregressive(seed, 15_000, 0.5, 0), autoregressive(seed + 100, 15_000, 1.8, -0.9));
            assertThat(changes).hasSize(1);
            worst = Math.max(worst, Math.abs(changes.get(0) - 60));
        }
        System.out.printf("50 switches: the worst is %.2f s off%n", worst);
        assertThat(worst).isLessThanOrEqualTo(2);
    }
}
