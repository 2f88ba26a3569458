package dev.ritmo.app.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/**
 * Rewrites a state of format version 1 as one of version 2.
 *
 * <p>Version 1 cleaned each window from the raw samples, so it has nothing for conditioning, which starts again from
 * the samples that each track holds. Everything that it did store is carried over.
 */
final class FromVersion1 {

    private FromVersion1() {}

    /** Changes the tree in place, and returns it. */
    static JsonNode migrate(JsonNode tree, StateFormat.Hops hops) {
        ObjectNode bed = (ObjectNode) tree;
        bed.path("channels").forEach(channel -> {
            JsonNode windows = ((ObjectNode) channel).remove("windows");
            ((ObjectNode) channel).set("stages", windows instanceof ObjectNode stored ? stages(stored) : null);
        });
        bed.path("waiting").forEach(report -> report((ObjectNode) report));
        bed.path("alerts").path("watches").properties().forEach(entry -> {
            Kind kind = Kind.valueOf(entry.getValue().path("kind").asText().toUpperCase(Locale.ROOT));
            watch((ObjectNode) entry.getValue(), hops.micros(entry.getKey(), kind));
        });
        ObjectNode leads = bed.putObject("leads");
        leads.putObject("heartSeenMicros");
        leads.putArray("detached");
        leads.putObject("blankSeconds");
        JsonNode heart = bed.remove("heart");
        bed.set("beats", heart instanceof ObjectNode stored ? beats(stored) : null);
        return bed;
    }

    private static ObjectNode stages(ObjectNode windows) {
        if (windows.path("changes") instanceof ObjectNode changes) {
            changes.put("lift", 0.0).putArray("joins");
        }
        if (windows.path("lead") instanceof ObjectNode memory) {
            ObjectNode lead = windows.putObject("lead").put("finding", "WAVES").put("flickering", false);
            lead.set("complexes", memory);
            lead.putObject("hum").put("usual", 0.0).put("trialSeconds", 0.0);
        }
        if (windows.path("costly") instanceof ObjectNode costly) {
            costly.setAll((ObjectNode) costly.remove("measured"));
        }
        return windows;
    }

    private static void report(ObjectNode report) {
        JsonNode event = report.remove("window");
        JsonNode ranked = report.remove("montage");
        JsonNode sighting = report.remove("sighting");
        report.set("channel", event.path("channel"));
        report.put("endMicros", Micros.of(instant(event.path("end"))));
        ObjectNode window = report.putObject("window")
                .put("published", !(ranked instanceof ObjectNode))
                .put("blank", false);
        window.set("event", event);
        window.set("changes", report.remove("changes"));
        window.set("ranked", ranked);
        if (sighting instanceof ObjectNode lead) {
            report.putObject("second").put("shows", "UNCLEAR").set("lead", lead.without("hopMicros"));
        }
    }

    /** Times were written as seconds, with nine decimals. */
    private static Instant instant(JsonNode seconds) {
        return Instant.EPOCH.plusNanos(seconds.decimalValue().movePointRight(9).longValue());
    }

    private static void watch(ObjectNode watch, long hopMicros) {
        JsonNode excused = watch.remove("excused");
        watch.set("suspended", excused instanceof ObjectNode ? excused : watch.objectNode());
        if (!watch.path("judgedBy").isObject()) {
            watch.putObject("judgedBy");
        }
        for (JsonNode node : watch.path("triggers")) {
            ObjectNode trigger = (ObjectNode) node;
            trigger.put("contraryMicros", trigger.remove("contrary").asLong() * hopMicros)
                    .put("unknownMicros", 0L)
                    .put("cause", "");
            trigger.putObject("sight")
                    .put("blindMicros", 0L)
                    .put("viewMicros", 0L)
                    .put("cause", "");
        }
    }

    private static ObjectNode beats(ObjectNode heart) {
        heart.path("leads").forEach(lead -> ((ObjectNode) lead).remove("hopMicros"));
        ObjectNode search = heart.objectNode().put("reference", "");
        search.putArray("recentMicros");
        search.putObject("agreement");
        List.of("leads", "lastBeatMicros", "unbroken").forEach(field -> search.set(field, heart.remove(field)));
        heart.set("search", search);
        heart.set("stages", stages((ObjectNode) heart.remove("windows")));
        return heart;
    }
}
