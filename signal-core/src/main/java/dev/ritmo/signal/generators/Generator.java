package dev.ritmo.signal.generators;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A named source of samples, such as {@code henon} or {@code fgn:0.7}. The same seed gives the same samples. */
public final class Generator {
    /** How far back the correlations of an endless noise reach. */
    private static final int MEMORY = 8192;

    private static final int MIX_PERIOD = 12;
    private static final Pattern WITH_NUMBER = Pattern.compile("(noise|fgn|fbm|mix):(-?\\d*\\.?\\d+)");

    private interface Start {
        DoubleSupplier at(int exactLength, Random random);
    }

    private final String name;
    private final Start start;

    private Generator(String name, Start start) {
        this.name = name;
        this.start = start;
    }

    /** Returns the names, in which a capital stands for a number. */
    public static List<String> names() {
        return Stream.concat(
                        Stream.of("white", "pink", "brown", "noise:K", "fgn:H", "fbm:H", "mix:P", "lorenz"),
                        Stream.of(ChaoticMap.values()).map(ChaoticMap::key))
                .toList();
    }

    /**
     * Returns the generator of that name.
     *
     * @throws IllegalArgumentException if there is none, or its number is out of range
     */
    public static Generator named(String name) {
        Matcher parts = WITH_NUMBER.matcher(name);
        return new Generator(
                name, parts.matches() ? family(parts.group(1), Double.parseDouble(parts.group(2))) : plain(name));
    }

    /** Returns the name as it was given. */
    public String name() {
        return name;
    }

    /** Returns so many samples. */
    public double[] series(int length, long seed) {
        return DoubleStream.generate(start.at(length, random(seed)))
                .limit(length)
                .toArray();
    }

    /** Returns samples without end. A noise's correlations reach 8,192 samples back. */
    public DoubleSupplier endless(long seed) {
        return start.at(MEMORY, random(seed));
    }

    /** The first draws of {@link Random} are alike for seeds that are near each other. */
    private static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    private static Start plain(String name) {
        return switch (name) {
            case "white" -> (length, random) -> random::nextGaussian;
            case "pink" -> family("noise", 1);
            case "brown" -> family("noise", 2);
            case "lorenz" -> (length, random) -> new Lorenz(random);
            default -> {
                ChaoticMap map = Stream.of(ChaoticMap.values())
                        .filter(each -> each.key().equals(name))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(
                                "unknown source '" + name + "'; the sources are " + String.join(", ", names())));
                yield (length, random) -> map.orbit(random);
            }
        };
    }

    private static Start family(String family, double number) {
        if (family.equals("noise")) {
            require(Math.abs(number) <= 4, "noise:K needs K from -4 to 4", number);
            return (length, random) -> GaussianNoise.coloured(number, length, random);
        }
        if (family.equals("mix")) {
            require(number >= 0 && number <= 1, "mix:P needs P from 0 to 1", number);
            return (length, random) -> mix(number, random);
        }
        require(number > 0 && number < 1, family + ":H needs H between 0 and 1", number);
        Start noise = (length, random) -> GaussianNoise.fractional(number, length, random);
        return family.equals("fgn") ? noise : (length, random) -> summed(noise.at(length, random));
    }

    /**
     * A sine, of which each sample is replaced by uniform noise with a probability (Pincus, 1991). The phase is not
     * wrapped: the sine's zeros lie at the median, and published values of {@code lzc} owe a part to their rounding.
     */
    private static DoubleSupplier mix(double probability, Random random) {
        long[] index = {-1};
        return () -> {
            index[0]++;
            return random.nextDouble() < probability
                    ? Math.sqrt(3) * (2 * random.nextDouble() - 1)
                    : Math.sqrt(2) * StrictMath.sin(2 * Math.PI * (double) index[0] / MIX_PERIOD);
        };
    }

    private static DoubleSupplier summed(DoubleSupplier steps) {
        double[] sum = {0};
        return () -> sum[0] += steps.getAsDouble();
    }

    private static void require(boolean holds, String rule, double actual) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", not " + actual);
        }
    }
}
