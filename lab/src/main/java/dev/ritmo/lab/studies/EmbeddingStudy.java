package dev.ritmo.lab.studies;

import dev.ritmo.lab.findings.Exhibit;
import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.findings.Plot;
import dev.ritmo.lab.findings.Sheet;
import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.embedding.FalseNeighbours;
import dev.ritmo.signal.embedding.Lags;
import dev.ritmo.signal.embedding.MutualInformation;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.series.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lag vector that each method chooses for one series, and what the attractor's measures are on it (Gómez, 2010,
 * chapter 2).
 */
public final class EmbeddingStudy {
    private static final List<Measure> MEASURES = List.of(Measure.D2, Measure.K2, Measure.LLE, Measure.SAMPEN);
    private static final int FEWEST_DELAYS_DRAWN = 20;
    private static final int MOST_STATES_DRAWN = 3000;

    private final String name;
    private final double[] series;
    private final int delay;
    private final FalseNeighbours neighbours;
    private final Map<Embedding.Chosen, Lags> choices = new EnumMap<>(Embedding.Chosen.class);
    private final List<List<?>> rows = new ArrayList<>();

    /** Studies at least {@link Embedding.Chosen#FEWEST_SAMPLES} finite samples, which are not all the same. */
    public EmbeddingStudy(String name, double[] samples, Parameters parameters) {
        this.name = name;
        this.series = Moments.standardised(samples);
        this.delay = MutualInformation.delay(series);
        this.neighbours = FalseNeighbours.of(series, delay);
        for (Embedding.Chosen method : Embedding.Chosen.values()) {
            Lags lags = method.lagsFor(series);
            Window window = Window.of(samples, parameters.withEmbedding(lags));
            choices.put(method, lags);
            List<Object> row = new ArrayList<>(List.of(
                    name,
                    method.key(),
                    delay,
                    lags.dimension(),
                    Arrays.stream(lags.toArray()).boxed().toList()));
            Set<String> reasons = new TreeSet<>();
            for (Measure measure : MEASURES) {
                Estimate estimate = window.measure(measure);
                row.add(estimate.orNaN());
                if (estimate instanceof Estimate.Undefined reason) {
                    reasons.add(reason.key());
                }
            }
            row.add(String.join(", ", reasons));
            rows.add(row);
        }
    }

    /** Returns a method's choice. */
    public Lags lags(Embedding.Chosen method) {
        return Objects.requireNonNull(choices.get(method));
    }

    /** Returns a sentence on the delay and the dimension. */
    public String summary() {
        return series.length + " samples. The delay is " + delay + " and the dimension " + neighbours.dimension()
                + (neighbours.unfolds() ? "." : ", but no dimension leaves under 1% false neighbours, as in noise.");
    }

    /** Returns the findings of a recording's channels. */
    public static Findings findings(String recording, List<EmbeddingStudy> channels) {
        List<String> columns = Stream.of(
                        Stream.of("channel", "method", "delay", "dimension", "lags"),
                        MEASURES.stream().map(Measure::key),
                        Stream.of("reasons"))
                .flatMap(names -> names)
                .toList();
        Findings findings = new Findings("Embedding", recording)
                .headline(new Sheet(
                        "choice",
                        columns,
                        channels.stream()
                                .flatMap(channel -> channel.rows.stream())
                                .toList()));
        channels.forEach(channel -> findings.section(
                channel.name,
                channel.summary(),
                Stream.<Exhibit>concat(Stream.of(new Sheet("choice", columns, channel.rows)), channel.plots().stream())
                        .toList()));
        return findings;
    }

    private List<Plot> plots() {
        MutualInformation information = new MutualInformation(series);
        double[] delays = IntStream.rangeClosed(1, Math.max(FEWEST_DELAYS_DRAWN, 3 * delay))
                .asDoubleStream()
                .toArray();
        List<Plot> plots = new ArrayList<>();
        plots.add(new Plot("Mutual information", "Delay, in samples", "Nats")
                .sized(570, 240)
                .add(
                        "",
                        Plot.Style.LINE,
                        0,
                        delays,
                        Arrays.stream(delays)
                                .map(lag -> information.at((int) lag))
                                .toArray())
                .add("chosen", Plot.Style.DOTS, 1, new double[] {delay}, new double[] {information.at(delay)}));
        double[] percents =
                neighbours.shares().stream().mapToDouble(share -> 100 * share).toArray();
        plots.add(new Plot("False neighbours", "Dimension", "%")
                .sized(570, 240)
                .add(
                        "",
                        Plot.Style.MARKED_LINE,
                        0,
                        IntStream.rangeClosed(1, percents.length)
                                .asDoubleStream()
                                .toArray(),
                        percents)
                .add("chosen", Plot.Style.DOTS, 1, new double[] {neighbours.dimension()}, new double[] {
                    percents[neighbours.dimension() - 1]
                }));
        choices.forEach((method, lags) -> {
            int count = Math.min(MOST_STATES_DRAWN, series.length - lags.step());
            plots.add(new Plot(method.key(), "x(t \u2212 " + lags.step() + ")", "x(t)")
                    .sized(375, 340)
                    .add(
                            "",
                            Plot.Style.DOTS,
                            0,
                            Arrays.copyOf(series, count),
                            Arrays.copyOfRange(series, lags.step(), lags.step() + count)));
        });
        return plots;
    }
}
