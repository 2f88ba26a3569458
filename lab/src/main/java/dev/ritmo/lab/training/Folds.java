package dev.ritmo.lab.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Deals patients into folds, so that each has about the same mix of classes and no patient is in two. */
final class Folds {
    private Folds() {}

    /** Returns each patient's fold, from 0. There are fewer folds than were asked for if there are fewer patients. */
    static Map<String, Integer> deal(List<Examples.Example> examples, int folds, long seed) {
        Map<String, Double> shares = examples.stream()
                .collect(Collectors.groupingBy(
                        Examples.Example::patient,
                        LinkedHashMap::new,
                        Collectors.averagingInt(each -> each.positive() ? 1 : 0)));
        List<Map.Entry<String, Double>> patients = new ArrayList<>(shares.entrySet());
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Collections.shuffle(patients, random);
        patients.sort(Map.Entry.comparingByValue());
        Map<String, Integer> dealt = new LinkedHashMap<>();
        // Neighbours in that order go to different folds, so the two patients at each end leave both classes to train
        // on.
        List<Integer> order = IntStream.range(0, Math.min(folds, patients.size()))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        int previous = -1;
        for (int i = 0; i < patients.size(); i++) {
            if (i % order.size() == 0) {
                Collections.shuffle(order, random);
                Collections.rotate(order, order.get(0) == previous ? 1 : 0);
            }
            previous = order.get(i % order.size());
            dealt.put(patients.get(i).getKey(), previous);
        }
        return dealt;
    }
}
