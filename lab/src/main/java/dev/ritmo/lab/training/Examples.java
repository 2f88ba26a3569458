package dev.ritmo.lab.training;

import dev.ritmo.app.config.ModelFile;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.lab.runs.Features;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.signal.models.Classifier;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The labelled windows of some records. A window's label is the one at its middle.
 *
 * @param basis the settings that they were measured with
 * @param unscored how many labelled windows have no measures, by the reason
 */
record Examples(List<Example> all, Map<String, String> basis, Map<String, Integer> unscored) {
    record Example(Labelled source, double[] point, boolean positive) {
        String patient() {
            return source.patient();
        }
    }

    static Examples of(List<Labelled> records, Classes classes, Features features, Workbench bench)
            throws InterruptedException {
        List<Features.Run> runs = bench.map(records, record -> features.of(bench, record.file()));
        List<Example> all = new ArrayList<>();
        Map<String, Integer> unscored = new TreeMap<>();
        Set<Map<String, String>> bases = new LinkedHashSet<>();
        for (int i = 0; i < runs.size(); i++) {
            Labelled record = records.get(i);
            runs.get(i).profiles().forEach(profile -> bases.add(ModelFile.basisOf(profile)));
            if (bases.size() > 1) {
                throw new RecordingException(
                        record.file(),
                        "overrides give its channels other settings than the rest have, and a model has one set");
            }
            for (Features.Sample sample : runs.get(i).samples()) {
                record.labelAt((sample.start() + sample.end()) / 2)
                        .filter(classes::takes)
                        .ifPresent(label -> {
                            if (sample.point() == null) {
                                unscored.merge(sample.reason(), 1, Integer::sum);
                            } else {
                                all.add(new Example(record, sample.point(), classes.isPositive(label)));
                            }
                        });
            }
        }
        return new Examples(all, bases.stream().findFirst().orElse(Map.of()), unscored);
    }

    static Classifier fit(List<Example> examples, int components, long seed) {
        Function<Boolean, List<double[]>> of = positive -> examples.stream()
                .filter(each -> each.positive() == positive)
                .map(Example::point)
                .toList();
        return Classifier.fit(of.apply(true), of.apply(false), components, seed);
    }

    long patientsWith(boolean positive) {
        return all.stream()
                .filter(each -> each.positive() == positive)
                .map(Example::patient)
                .distinct()
                .count();
    }
}
