package dev.ritmo.lab.scoring;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A labelled or a detected beat, at a time in seconds. */
record Beat(double at, Origin origin) {

    /** Whether a beat is ventricular, for scoring. */
    enum Origin {
        VENTRICULAR,
        OTHER,
        /** It is neither right nor wrong to call it ventricular. */
        EITHER;

        /** Reads a WFDB symbol by the classes of AAMI EC57, in which paced beats are among the unclassifiable. */
        static Origin ofLabel(String symbol) {
            return switch (symbol) {
                case "V", "E", "r" -> VENTRICULAR;
                case "F", "Q", "?", "/", "f" -> EITHER;
                default -> OTHER;
            };
        }
    }

    private static final double TOLERANCE_SECONDS = 0.15;

    /**
     * Gives {@code pairs} each labelled beat with the detected one that is within 150 ms of it, and each beat that has
     * no match with null. Both lists are in order. Beats in the {@code skipped} spans are left out.
     */
    static void match(
            List<Beat> labelled,
            List<Beat> detected,
            List<Span> skipped,
            BiConsumer<@Nullable Beat, @Nullable Beat> pairs) {
        for (int i = 0, j = 0; i < labelled.size() || j < detected.size(); ) {
            double truth = i < labelled.size() ? labelled.get(i).at : Double.POSITIVE_INFINITY;
            double found = j < detected.size() ? detected.get(j).at : Double.POSITIVE_INFINITY;
            boolean match = Math.abs(truth - found) <= TOLERANCE_SECONDS;
            Beat label = match || truth < found ? labelled.get(i++) : null;
            Beat detection = match || found < truth ? detected.get(j++) : null;
            double at = match ? truth : Math.min(truth, found);
            if (skipped.stream().noneMatch(span -> span.touches(at, at))) {
                pairs.accept(label, detection);
            }
        }
    }
}
