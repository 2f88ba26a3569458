package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Shared.Needed
class ReferenceValuesTest {

    static List<CSVRecord> measures() throws IOException {
        return Shared.reference("measures.csv");
    }

    static List<CSVRecord> channels() throws IOException {
        return Shared.reference("formats.csv");
    }

    /** The values are those of antropy 0.1.9, and of nolds 0.6.1 for DFA. */
    @ParameterizedTest
    @MethodSource("measures")
    void theMeasuresOfBonnEegEqualIndependentTools(CSVRecord row) {
        double[] whole = Shared.read(Shared.data(row.get("file")), Shared.BONN_HZ)
                .values()
                .iterator()
                .next();
        double[] samples = Arrays.copyOf(whole, Integer.parseInt(row.get("samples")));
        Parameters parameters = Parameters.DEFAULTS.withDfa(2, List.of(8, 11, 16, 22, 32, 45, 64, 90));
        for (String name : List.of("sampen", "apen", "permen", "lzc", "dfa")) {
            assertThat(Shared.measure(samples, parameters, Measure.named(name)))
                    .as(name)
                    .isCloseTo(Double.parseDouble(row.get(name)), within(1e-9));
        }
    }

    /** The values are those of wfdb-python 4.3.1 and MNE 1.3, to nine digits. */
    @ParameterizedTest
    @MethodSource("channels")
    void channelsAreReadAsIndependentReadersReadThem(CSVRecord row) {
        Map<Channel, double[]> file = Shared.read(Shared.data("formats/" + row.get("file")), 1);
        Channel channel = file.keySet().stream()
                .filter(each -> each.name().equals(row.get("channel")))
                .findFirst()
                .orElseThrow();
        double[] samples = file.get(channel);
        DoubleSummaryStatistics valid =
                Arrays.stream(samples).filter(Double::isFinite).summaryStatistics();

        assertThat(channel.unit()).isEqualTo(row.get("unit"));
        Map<String, Number> actual = Map.of(
                "rate",
                channel.rateHz(),
                "samples",
                samples.length,
                "invalid",
                samples.length - valid.getCount(),
                "min",
                valid.getMin(),
                "max",
                valid.getMax(),
                "mean",
                valid.getAverage());
        actual.forEach((column, value) -> {
            double expected = Double.parseDouble(row.get(column));
            assertThat(value.doubleValue()).as(column).isCloseTo(expected, within(1e-8 * Math.abs(expected) + 1e-12));
        });
    }
}
