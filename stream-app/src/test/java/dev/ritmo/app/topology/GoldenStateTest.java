package dev.ritmo.app.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Output;
import dev.ritmo.app.testing.Bedside;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Both stores as format version 1 left them after 145 s of the simulator's third bed, which is then in ventricular
 * tachycardia, with the frames from there to 200 s. Two of those have come early, and wait. The file must never be
 * written again.
 */
class GoldenStateTest {
    private static final String BED = "bed-3";
    private static final CBORMapper CBOR = new CBORMapper();
    private static final EngineSettings SETTINGS = Config.defaults().engine();

    /** How often a lead was searched is no longer a setting: it is every second. */
    private static final Set<String> DROPPED = Set.of("hopMicros");

    record Golden(Map<String, byte[]> beds, Map<String, byte[]> waiting, List<byte[]> frames) {}

    private Golden golden;
    private byte[] snapshot;

    @BeforeEach
    void open() throws IOException {
        try (InputStream file = new GZIPInputStream(getClass().getResourceAsStream("simulated-bed-v1.cbor.gz"))) {
            golden = CBOR.readValue(file, Golden.class);
        }
        new Journal(MemoryStores.of(golden.beds()), BED).read(state -> snapshot = state, record -> {});
    }

    private static JsonNode tree(byte[] state) throws IOException {
        return CBOR.readTree(state, 1, state.length - 1);
    }

    /** A later release may add fields. */
    private static void assertKept(JsonNode stored, JsonNode kept, String path) {
        if (stored.isObject()) {
            stored.properties().stream()
                    .filter(field -> !DROPPED.contains(field.getKey()))
                    .forEach(field ->
                            assertKept(field.getValue(), moved(kept, field.getKey()), path + "/" + field.getKey()));
        } else if (stored.isArray()) {
            assertThat(kept.size()).as(path).isEqualTo(stored.size());
            IntStream.range(0, stored.size()).forEach(i -> assertKept(stored.get(i), kept.get(i), path));
        } else if (!stored.equals(kept)) {
            throw new AssertionError(path + " was " + stored + " and is " + kept);
        }
    }

    /** Where a field of version 1 is now. A trigger counted windows, which were 2 s apart. */
    private static JsonNode moved(JsonNode parent, String field) {
        return switch (field) {
            case "windows" -> parent.path("stages");
            case "heart" -> parent.path("beats");
            case "leads", "lastBeatMicros", "unbroken" -> parent.path("search").path(field);
            case "lead" -> parent.path("lead").isNull() ? parent.path("lead") : parent.at("/lead/complexes");
            case "excused" -> parent.path("suspended");
            case "contrary" ->
                IntNode.valueOf((int) (parent.required("contraryMicros").asLong() / 2_000_000));
            default -> parent.path(field);
        };
    }

    @Test
    void everyFieldOfTheSnapshotIsKept() throws IOException {
        BedEngine engine = new BedEngine(BED, SETTINGS, output -> {});
        engine.restore(snapshot);
        assertThat(tree(snapshot).at("/heart/leads")).hasSize(2);
        assertKept(tree(snapshot), tree(engine.save()), "");
    }

    @Test
    void theBedCarriesOnWithItsWindowsBaselinesBeatsAndEpisode() throws Exception {
        StoredBed bed = new StoredBed(BED, SETTINGS, MemoryStores.of(golden.beds()));
        assertThat(bed.baselines("C3")).containsKeys("sampen", "amplitude");
        List<Event> events = new ArrayList<>();
        WaitingRoom.Beds beds = new WaitingRoom.Beds() {
            @Override
            public boolean reaches(Frame frame) {
                return bed.reaches(frame);
            }

            @Override
            public void admit(Frame frame, ReceivedRecord original) {
                bed.accept(frame, original.encode());
                bed.commit(original.encode()).forEach(output -> events.add(((Output.Publish) output).event()));
            }
        };
        WaitingRoom room = new WaitingRoom(MemoryStores.of(golden.waiting()), beds, 1 << 20, 0);
        for (byte[] bytes : golden.frames()) {
            Frame frame = Encoding.decode(bytes);
            room.offer(frame, ReceivedRecord.of(frame, ""), 0);
        }

        Map<Boolean, List<MeasuresEvent>> byRr = events.stream()
                .filter(MeasuresEvent.class::isInstance)
                .map(MeasuresEvent.class::cast)
                .collect(Collectors.partitioningBy(window -> window.kind() == Kind.RR));
        // Six channels, each with windows that end at 146, 148 and on to 200 s.
        assertThat(byRr.get(false))
                .hasSize(6 * 28)
                .allMatch(window -> window.quality().validFraction() == 1 && window.divergence() != null);
        assertThat(byRr.get(true))
                .isNotEmpty()
                .allMatch(window -> window.start().equals(Bedside.START));
        assertThat(events)
                .filteredOn(event ->
                        event instanceof AlertEvent alert && alert.rule().equals("ventricular"))
                .map(AlertEvent.class::cast)
                .extracting(AlertEvent::episode, alert -> alert.evidence().reason())
                .containsExactly(
                        tuple(tree(snapshot).at("/alerts/episodes/0/id").asText(), AlertEvent.Reason.RECOVERED));
    }
}
