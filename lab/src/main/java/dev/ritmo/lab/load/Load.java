package dev.ritmo.lab.load;

import dev.ritmo.app.engine.Profile;
import dev.ritmo.ingest.replay.BackgroundFeed;
import dev.ritmo.ingest.replay.Schedule;
import dev.ritmo.ingest.simulation.LoadBed;
import dev.ritmo.protocol.frames.Micros;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;

/** A ward of generated beds, with the profile of each of its channels. */
record Load(int beds, List<Profile> profiles) {

    /** Returns the fewest beds that have so many channels. */
    static Load of(Bench bench, int channels) {
        int beds = (channels + LoadBed.CHANNELS.size() - 1) / LoadBed.CHANNELS.size();
        return new Load(
                beds,
                IntStream.range(0, beds)
                        .boxed()
                        .flatMap(bed -> LoadBed.CHANNELS.stream()
                                .map(channel -> bench.config()
                                        .engine()
                                        .profiles()
                                        .of(LoadBed.nameOf(bed), channel.name(), channel.kind())))
                        .toList());
    }

    int channels() {
        return profiles.size();
    }

    /** Returns when every channel has had its first window. */
    Instant windowsFullAt(Instant start) {
        long longestMicros =
                profiles.stream().mapToLong(Profile::windowMicros).max().orElseThrow();
        return start.plus(LoadBed.STAGGER).plus(longestMicros, ChronoUnit.MICROS);
    }

    /** Returns the fewest windows that can end in so much time. */
    long windowsIn(Duration duration) {
        return profiles.stream()
                .mapToLong(profile -> Micros.of(duration) / profile.hopMicros())
                .sum();
    }

    /** Starts to send the beds' frames in real time. */
    BackgroundFeed play(Rig rig, Instant start) {
        return new BackgroundFeed(
                rig.frameProducer(), new Schedule(start, 1, Instant.MAX), LoadBed.ward(beds, start), () -> {});
    }
}
