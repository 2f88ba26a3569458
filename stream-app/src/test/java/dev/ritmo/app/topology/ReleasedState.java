package dev.ritmo.app.topology;

import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.ritmo.app.testing.Bedside;
import dev.ritmo.app.testing.Ecg;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Scaling;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Both stores as a release left them after 104.5 s of three beds, with all that is needed to judge what comes next.
 *
 * <ul>
 *   <li>{@code brain} has a shift from its baselines on C3 and C4, and O1 is flat. O1 comes a second late, so the
 *       others' reports wait for it. After these episodes comes a second shift, too soon for a new baseline.
 *   <li>{@code racing} has a tachycardia on its derived RR channel. Two frames have come early, and its clocks hold
 *       them.
 *   <li>{@code fibrillating} is in ventricular fibrillation. Two rerouted frames have come early, and are in the
 *       waiting room.
 * </ul>
 *
 * <p>{@link #main} writes such a file when it is run on the release's jars; docs/compatibility.md has the command.
 *
 * @param baselines those of {@code brain}, by channel and measure
 * @param frames those that had yet to come
 * @param before the JSON of the events that had been published, without the windows' values
 * @param after the same for the events that the release went on to publish
 */
record ReleasedState(
        Map<String, byte[]> beds,
        Map<String, byte[]> waiting,
        Map<String, Map<String, Double>> baselines,
        List<byte[]> frames,
        List<byte[]> before,
        List<byte[]> after) {
    static final String BRAIN = "brain";
    static final String RACING = "racing";
    static final String FIBRILLATING = "fibrillating";

    private static final CBORMapper CBOR = new CBORMapper();
    private static final int FRAME_MILLIS = 500;
    private static final int FRAMES_BEFORE = 209;

    static ReleasedState read(String resource) throws IOException {
        try (InputStream in = new GZIPInputStream(ReleasedState.class.getResourceAsStream(resource))) {
            return CBOR.readValue(in, ReleasedState.class);
        }
    }

    /** Writes the file that is named, which must not exist. */
    public static void main(String[] args) throws IOException {
        ReleasedState state = capture();
        try (OutputStream out =
                new GZIPOutputStream(Files.newOutputStream(Path.of(args[0]), StandardOpenOption.CREATE_NEW))) {
            CBOR.writeValue(out, state);
        }
    }

    private static ReleasedState capture() {
        List<Frame> shifting = counted(
                new Bedside().with("C3", twoShifts(1)).with("C4", twoShifts(2)).frames(BRAIN, FRAME_MILLIS),
                BRAIN,
                0.1);
        double[] loose = Bedside.steady(3, 190);
        Arrays.fill(loose, 8_000, 12_000, 0);
        List<Frame> late = counted(new Bedside().with("O1", loose).frames(BRAIN, FRAME_MILLIS), BRAIN, 0.1);
        List<Frame> racing =
                counted(new Ecg(250).sinus(70, 75).sinus(45, 160).sinus(50, 75).frames(FRAME_MILLIS), RACING, 0.01);
        List<Frame> fibrillating = counted(
                new Ecg(250).sinus(80, 70).fibrillation(35).sinus(50, 70).frames(FRAME_MILLIS), FIBRILLATING, 0.01);

        List<Frame> brain = new ArrayList<>(shifting.subList(0, 2));
        for (int i = 0; i < late.size(); i++) {
            if (i + 2 < shifting.size()) {
                brain.add(shifting.get(i + 2));
            }
            brain.add(late.get(i));
        }

        StoredWard ward = new StoredWard(Map.of(), Map.of());
        takeFrom(brain, 0, 2 * FRAMES_BEFORE - 2, ward::take);
        takeFrom(racing, 0, FRAMES_BEFORE, ward::take);
        takeFrom(racing, 1, 3, ward::take);
        takeFrom(fibrillating, 0, FRAMES_BEFORE, ward::take);
        takeFrom(fibrillating, 1, 3, ward::takeRerouted);

        Map<String, byte[]> beds = ward.bedEntries();
        Map<String, byte[]> waiting = ward.waitingEntries();
        Map<String, Map<String, Double>> baselines = new TreeMap<>();
        List.of("C3", "C4", "O1")
                .forEach(channel ->
                        baselines.put(channel, new TreeMap<>(ward.bed(BRAIN).baselines(channel))));
        List<byte[]> before = json(ward.drain());

        List<Frame> rest =
                Stream.of(brain, racing, fibrillating).flatMap(List::stream).toList();
        rest.forEach(ward::take);
        return new ReleasedState(
                beds,
                waiting,
                baselines,
                rest.stream().map(Encoding.PROTOBUF::encode).toList(),
                before,
                json(ward.drain()));
    }

    /** Noise from 80 to 120 s, and from 160 s to the end at 190 s. */
    private static double[] twoShifts(long seed) {
        return DoubleStream.concat(
                        Arrays.stream(Bedside.signal(seed, 155, 80, 120)),
                        Arrays.stream(Bedside.signal(10 + seed, 35, 5, 35)))
                .toArray();
    }

    /** The frames as that bed's, in whole counts of a converter, which keeps the file small. */
    private static List<Frame> counted(List<Frame> frames, String bed, double step) {
        Scaling counts = new Scaling(step, 0);
        List<Frame> counted = new ArrayList<>();
        for (Frame frame : frames) {
            List<Chunk> chunks = new ArrayList<>();
            for (Chunk chunk : frame.chunks()) {
                double[] samples = Arrays.stream(chunk.samples())
                        .map(sample -> counts.physical(Math.rint(sample / step)))
                        .toArray();
                chunks.add(new Chunk(chunk.channel(), chunk.startMicros(), 0, chunk.sequence(), samples, counts));
            }
            counted.add(new Frame(bed, "", chunks));
        }
        return counted;
    }

    /** Hands over a stretch of the frames, and removes it from them. */
    private static void takeFrom(List<Frame> frames, int from, int to, Consumer<Frame> ward) {
        List<Frame> stretch = frames.subList(from, to);
        stretch.forEach(ward);
        stretch.clear();
    }

    private static List<byte[]> json(List<Event> events) {
        return events.stream()
                .map(event -> event instanceof MeasuresEvent window ? withoutValues(window) : event)
                .map(EventJson::encode)
                .toList();
    }

    private static MeasuresEvent withoutValues(MeasuresEvent window) {
        return new MeasuresEvent(
                window.id(),
                window.bed(),
                window.channel(),
                window.kind(),
                window.start(),
                window.end(),
                Map.of(),
                Map.of(),
                window.quality(),
                null,
                null,
                null,
                null);
    }
}
