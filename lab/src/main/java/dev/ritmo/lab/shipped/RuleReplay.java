package dev.ritmo.lab.shipped;

import dev.ritmo.app.alerts.Condition;
import dev.ritmo.app.alerts.Rule;
import dev.ritmo.app.config.Config;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.VentricularScore;
import dev.ritmo.signal.models.Boosting;
import java.util.BitSet;
import java.util.List;

/** The rule {@code ventricular} played over a record's scores, with its levels, its two waits and its quorum. */
record RuleReplay(Rule rule) {

    /** A spell without a verdict pauses a wait, and one longer than this starts it again, as in the monitor. */
    private static final int SHORT_SPELL_SECONDS = 15;

    static RuleReplay ofDefaults() {
        return new RuleReplay(Config.defaults().engine().profiles().of("bed", "lead", Kind.ECG).rules().rules().stream()
                .filter(rule -> rule.name().equals("ventricular"))
                .findFirst()
                .orElseThrow());
    }

    /** Returns the seconds at which the alert is open, given the {@linkplain VentricularExamples#numbers numbers} of each lead's examples and their scores. */
    BitSet open(List<int[]> leads, List<Boosting.Example> examples, double[] scores) {
        List<BitSet> triggered =
                leads.stream().map(lead -> triggered(lead, examples, scores)).toList();
        BitSet open = new BitSet();
        int needed = 0;
        for (int second = 0; second < leads.get(0).length; second++) {
            int usable = 0;
            int votes = 0;
            int members = 0;
            for (int lead = 0; lead < leads.size(); lead++) {
                boolean readable = leads.get(lead)[second] != VentricularExamples.UNREADABLE;
                boolean on = triggered.get(lead).get(second);
                usable += readable ? 1 : 0;
                votes += readable && on ? 1 : 0;
                members += on ? 1 : 0;
            }
            if (needed == 0 || members < needed) {
                int quorum = Math.max(
                        rule.quorum().count(), (int) Math.ceil(rule.quorum().share() * usable - 1e-9));
                needed = votes >= quorum ? quorum : 0;
            }
            open.set(second, needed > 0);
        }
        return open;
    }

    private BitSet triggered(int[] numbers, List<Boosting.Example> examples, double[] scores) {
        BitSet triggered = new BitSet();
        boolean on = false;
        int contrary = 0;
        int unknown = 0;
        for (int second = 0; second < numbers.length; second++) {
            int number = numbers[second];
            unknown = number == VentricularExamples.UNREADABLE ? unknown + 1 : 0;
            if (unknown > 0) {
                contrary = unknown > SHORT_SPELL_SECONDS ? 0 : contrary;
            } else if (on
                    == (number >= 0
                            && holds(rule.when(), on, examples.get(number).point(), scores[number]))) {
                contrary = 0;
            } else if (contrary++ * Micros.SECOND >= (on ? rule.clearAfterMicros() : rule.forMicros())) {
                on = !on;
                contrary = 0;
            }
            triggered.set(second, on);
        }
        return triggered;
    }

    /** A limit on anything but the score and its features is taken to be met. */
    private static boolean holds(Condition condition, boolean raised, double[] point, double score) {
        if (condition instanceof Condition.All all) {
            return all.parts().stream().allMatch(part -> holds(part, raised, point, score));
        }
        if (condition instanceof Condition.Any any) {
            return any.parts().stream().anyMatch(part -> holds(part, raised, point, score));
        }
        Condition.Limit limit = (Condition.Limit) condition;
        int feature = VentricularScore.FEATURES.indexOf(limit.measure());
        if (feature < 0 && !limit.measure().equals(Measure.VFSCORE.key())) {
            return true;
        }
        double value = feature < 0 ? score : point[feature];
        double level = raised ? limit.clear() : limit.level();
        return limit.above() ? value > level : value < level;
    }
}
