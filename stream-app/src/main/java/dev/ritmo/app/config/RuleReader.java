package dev.ritmo.app.config;

import dev.ritmo.app.alerts.Condition;
import dev.ritmo.app.alerts.Quorum;
import dev.ritmo.app.alerts.Rule;
import dev.ritmo.protocol.events.AlertEvent.Priority;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads the rule language. */
final class RuleReader {

    private static final List<String> TESTS = List.of("above", "below", "deviates", "rises", "falls");
    private static final double DAY_SECONDS = 86_400;

    private final AnalysisReader analysis;
    private final Set<String> known;

    /** {@code known} has the name of every rule in any profile. */
    RuleReader(AnalysisReader analysis, Set<String> known) {
        this.analysis = analysis;
        this.known = known;
    }

    List<Rule> read(Setting rules) {
        List<Rule> enabled = new ArrayList<>();
        for (String name : rules.keys()) {
            Setting rule =
                    rules.get(name).only("enabled", "priority", "channels", "when", "for", "clearAfter", "inhibits");
            if (rules.hasEmpty(name)) {
                throw rules.error("rule '" + name + "' is empty; to switch a rule off, give it 'enabled: false'");
            }
            if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,63}")) {
                throw rule.error("a rule's name may have up to 64 letters, digits, dots, hyphens and underscores");
            }
            if (!rule.get("enabled").isSet() || rule.get("enabled").bool()) {
                enabled.add(rule(name, rule));
            }
        }
        return List.copyOf(enabled);
    }

    private Rule rule(String name, Setting rule) {
        Setting when = rule.get("when").whole();
        Priority priority = rule.get("priority").isSet()
                ? rule.get("priority").oneOf(Priority.values(), Priority::key)
                : Priority.MEDIUM;
        if (when.get("signal").is("lost")) {
            when.only("signal");
            rule.only("enabled", "priority", "when", "for", "inhibits");
            return new Rule(
                    name,
                    priority,
                    new Condition.Lost(),
                    Quorum.EACH,
                    rule.get("for").micros(1, DAY_SECONDS),
                    0,
                    inhibited(name, rule.get("inhibits")));
        }
        boolean blind = when.get("signal").is("blind");
        if (blind) {
            when.only("signal");
            rule.only("enabled", "priority", "when", "for", "clearAfter", "inhibits");
        }
        return new Rule(
                name,
                priority,
                blind ? new Condition.Blind() : condition(when),
                blind ? Quorum.EACH : quorum(rule.get("channels")),
                timeOrZero(rule.get("for")),
                timeOrZero(rule.get("clearAfter")),
                inhibited(name, rule.get("inhibits")));
    }

    private Set<String> inhibited(String name, Setting list) {
        Set<String> names = new TreeSet<>();
        for (Setting other : list.isSet() ? list.items() : List.<Setting>of()) {
            if (other.is(name) || !known.contains(other.text())) {
                throw other.wrong("the name of another rule");
            }
            names.add(other.text());
        }
        return names;
    }

    private static long timeOrZero(Setting time) {
        return time.isSet() ? time.micros(0, DAY_SECONDS) : 0;
    }

    private static Quorum quorum(Setting channels) {
        String text = channels.isSet() ? channels.text() : "1";
        if (text.equals("each")) {
            return Quorum.EACH;
        }
        if (text.equals("all")) {
            return new Quorum(1, 1, false);
        }
        if (text.matches("(100|[1-9]\\d?) ?%")) {
            return new Quorum(1, Integer.parseInt(text.replace("%", "").strip()) / 100.0, false);
        }
        if (text.matches("[1-9]\\d{0,2}")) {
            return new Quorum(Integer.parseInt(text), 0, false);
        }
        throw channels.wrong("a count, a share such as 25%, all or each");
    }

    private Condition condition(Setting condition) {
        if (condition.get("all").isSet()) {
            return new Condition.All(parts(condition.only("all").get("all")));
        }
        if (condition.get("any").isSet()) {
            return new Condition.Any(parts(condition.only("any").get("any")));
        }
        Setting signal = condition.get("signal");
        if (signal.isSet()) {
            condition.only("signal");
            if (!signal.is("poor")) {
                throw signal.wrong("poor, or lost or blind as a rule's only condition");
            }
            return analysis.limits().poor();
        }
        condition.only(
                "all",
                "any",
                "signal",
                "measure",
                "above",
                "below",
                "deviates",
                "rises",
                "falls",
                "clear",
                "minChange",
                "minRatio");
        List<String> tests =
                TESTS.stream().filter(test -> condition.get(test).isSet()).toList();
        if (tests.size() != 1) {
            throw condition.error("needs exactly one of " + String.join(", ", TESTS));
        }
        String test = tests.get(0);
        return test.equals("above") || test.equals("below") ? limit(condition, test) : deviation(condition, test);
    }

    private List<Condition> parts(Setting list) {
        List<Condition> parts = list.items().stream().map(this::condition).toList();
        if (parts.isEmpty()) {
            throw list.error("needs at least one condition");
        }
        return parts;
    }

    private Condition limit(Setting condition, String test) {
        condition.only("measure", test, "clear");
        Setting measure = condition.get("measure");
        String name = Condition.isContext(measure.text()) ? measure.text() : analysis.name(measure);
        boolean above = test.equals("above");
        double level = condition.get(test).number();
        Setting clear = condition.get("clear");
        double clearLevel = clear.isSet() ? clear.number() : level;
        if (above ? clearLevel > level : clearLevel < level) {
            throw clear.error("must not be " + test + " the level that raises the alert");
        }
        return new Condition.Limit(name, above, level, clearLevel);
    }

    private Condition deviation(Setting condition, String test) {
        double spreads = condition.get(test).number(0.1, 1000);
        Setting clear = condition.get("clear");
        Setting minChange = condition.get("minChange");
        return new Condition.Deviation(
                analysis.name(condition.get("measure")),
                !test.equals("falls"),
                !test.equals("rises"),
                spreads,
                clear.isSet() ? clear.number(0, spreads) : spreads,
                minChange.isSet() ? minChange.number(0, 1e9) : 0,
                condition.get("minRatio").isSet() ? condition.get("minRatio").number(1, 1e6) : 1);
    }
}
