package dev.ritmo.app.engine;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.testing.Bedside;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An engine, and all that it has said. */
final class Run {

    private final List<Output> outputs = new ArrayList<>();
    private BedEngine engine;

    Run(String yaml) {
        engine = new BedEngine("bed", Config.parse(yaml, Map.of()).engine(), outputs::add);
    }

    Run() {
        this("");
    }

    BedEngine engine() {
        return engine;
    }

    Run feed(List<Frame> frames) {
        frames.forEach(frame -> engine.accept(frame, Encoding.JSON.encode(frame)));
        return this;
    }

    Run finish() {
        engine.finish();
        return this;
    }

    Run listen(int seconds) {
        IntStream.range(0, seconds).forEach(second -> engine.elapse(Duration.ofSeconds(1)));
        return this;
    }

    /** Carries on in a new engine that has only the saved state. */
    Run restart(String yaml) {
        byte[] state = engine.save();
        engine = new BedEngine("bed", Config.parse(yaml, Map.of()).engine(), outputs::add);
        engine.restore(state);
        return this;
    }

    <T> List<T> all(Class<T> type) {
        return outputs.stream()
                .map(output -> output instanceof Output.Publish publish ? publish.event() : output)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** The rule of each alert that was raised. */
    List<String> raised() {
        return raisings().map(AlertEvent::rule).toList();
    }

    /** The seconds at which a rule was raised. */
    List<Double> raisedAt(String rule) {
        return raisings()
                .filter(alert -> alert.rule().equals(rule))
                .map(alert -> Bedside.secondsOf(alert.at()))
                .toList();
    }

    Stream<AlertEvent> raisings() {
        return all(AlertEvent.class).stream().filter(alert -> alert.state() == AlertEvent.State.RAISED);
    }

    /** Each alert as its rule, its reason, its time in seconds and its channels. */
    List<String> alerts() {
        return all(AlertEvent.class).stream()
                .map(alert -> alert.rule() + " " + alert.evidence().reason().key() + " " + Bedside.secondsOf(alert.at())
                        + " " + alert.channels())
                .toList();
    }
}
