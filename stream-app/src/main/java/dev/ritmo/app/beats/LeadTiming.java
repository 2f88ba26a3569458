package dev.ritmo.app.beats;

import static java.util.Objects.requireNonNull;

import dev.ritmo.signal.beats.BeatSearch;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Keeps leads whose clocks disagree from being searched together, as each beat would then be found twice.
 *
 * <p>One lead is the reference, for as long as it is about as clean as any. Another is out of step if its complexes
 * have lately not coincided with that one's, and is then left out while the reference can be read.
 */
final class LeadTiming {

    /** The reference is kept until its noise is this much above another lead's, in units of a complex. */
    private static final double LOYALTY = 0.06;

    /** Two leads are compared only while the noise of both is under this. */
    private static final double CLEAN = 0.1;

    /** Envelopes of the same beats correlate by 0.7 or more, and by less than this once 90 ms lie between them. */
    private static final double IN_STEP = 0.25;

    private static final double LEARNING_RATE = 0.2;

    private final Map<String, Double> agreement;
    private String reference;

    LeadTiming(String reference, Map<String, Double> agreement) {
        this.reference = reference;
        this.agreement = new TreeMap<>(agreement);
    }

    String reference() {
        return reference;
    }

    Map<String, Double> agreement() {
        return agreement;
    }

    /** Returns the leads that can be searched together over so many instants. */
    Map<String, BeatSearch.Part> inStep(Map<String, BeatSearch.Part> leads, int length) {
        agreement.keySet().retainAll(leads.keySet());
        if (leads.size() < 2) {
            return leads;
        }
        Map<String, Double> noise = new TreeMap<>();
        leads.forEach((name, lead) -> noise.put(name, lead.noise(length)));
        chooseReference(noise);
        BeatSearch.Part standard = requireNonNull(leads.get(reference));
        Map<String, BeatSearch.Part> chosen = new TreeMap<>();
        leads.forEach((name, lead) -> {
            if (!name.equals(reference)
                    && requireNonNull(noise.get(name)) < CLEAN
                    && requireNonNull(noise.get(reference)) < CLEAN) {
                lead.correlation(standard, length)
                        .ifPresent(
                                now -> agreement.merge(name, now, (old, unused) -> old + LEARNING_RATE * (now - old)));
            }
            if (agreement.getOrDefault(name, 1.0) >= IN_STEP) {
                chosen.put(name, lead);
            }
        });
        return chosen;
    }

    private void chooseReference(Map<String, Double> noise) {
        Map.Entry<String, Double> cleanest = Collections.min(noise.entrySet(), Map.Entry.comparingByValue());
        Double own = noise.get(reference);
        if (own == null || own > cleanest.getValue() + LOYALTY) {
            Double between = agreement.remove(cleanest.getKey());
            if (own != null && between != null) {
                // Those that agreed with the old reference stand to the new one as it does.
                agreement.replaceAll((name, old) -> Math.min(old, between));
                agreement.put(reference, between);
            }
            reference = cleanest.getKey();
        }
    }
}
