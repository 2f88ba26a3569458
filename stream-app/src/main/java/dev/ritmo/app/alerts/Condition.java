package dev.ritmo.app.alerts;

import dev.ritmo.protocol.events.Quality;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A test of one window of one channel. */
public sealed interface Condition {

    /** The fractions of a window's quality that a condition can test as if they were measures. */
    Map<String, ToDoubleFunction<Quality>> FRACTIONS = Map.of(
            "validFraction", Quality::validFraction,
            "spikeFraction", Quality::spikeFraction,
            "flatFraction", Quality::flatFraction,
            "clippedFraction", Quality::clippedFraction);

    /** The rate of the bed's regular pulse, which is 0 if it has none. A limit can test it as if it were a measure. */
    String PULSE_RATE = "pulseRate";

    /** Says whether a name is one that limits can test, and that is no measure of the channel. */
    static boolean isContext(String name) {
        return FRACTIONS.containsKey(name) || name.equals(PULSE_RATE);
    }

    /** Holds when every part does. */
    record All(List<Condition> parts) implements Condition {}

    /** Holds when some part does. */
    record Any(List<Condition> parts) implements Condition {}

    /** Holds when a value is strictly past {@code level}, and then for as long as it is past {@code clear}. */
    record Limit(String measure, boolean above, double level, double clear) implements Condition {}

    /**
     * Holds when a value is more than {@code spreads} robust standard deviations from the patient's median, at least
     * {@code minChange} from it, and {@code minRatio} times larger or smaller. It then holds until all those distances
     * have shrunk by {@code clear / spreads}.
     */
    record Deviation(
            String measure, boolean up, boolean down, double spreads, double clear, double minChange, double minRatio)
            implements Condition {}

    /** Holds while a channel sends nothing. It is tested by the wall clock, not on windows. */
    record Lost() implements Condition {}

    /** Holds while a channel's electrode has a fault that no fraction shows, such as hum from a loose one. */
    record Faulty() implements Condition {}

    /** Holds while one of the channel's rules of high priority can be judged on none of the bed's channels. */
    record Blind() implements Condition {}

    /** Returns the tests that the condition is built of. */
    default Stream<Condition> tests() {
        if (this instanceof All all) {
            return all.parts().stream().flatMap(Condition::tests);
        }
        return this instanceof Any any ? any.parts().stream().flatMap(Condition::tests) : Stream.of(this);
    }

    /** Returns the names of the measures that it holds against a baseline. */
    default Stream<String> baselines() {
        return tests().filter(Deviation.class::isInstance).map(test -> ((Deviation) test).measure());
    }

    /** Returns the names of all the measures that it reads, fractions of quality and the pulse aside. */
    default Set<String> measures() {
        Stream<String> limited = tests().filter(Limit.class::isInstance).map(test -> ((Limit) test).measure());
        return Stream.concat(limited, baselines())
                .filter(name -> !isContext(name))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
