package dev.ritmo.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.testing.Bedside;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;

class WaitingRoomTest implements WaitingRoom.Beds {

    private static final List<Frame> FRAMES =
            new Bedside().with("C3", Bedside.steady(1, 10)).frames("7", 1000);

    private final KeyValueStore<String, byte[]> store = MemoryStores.of(Map.of());
    private final List<Long> admitted = new ArrayList<>(List.of(0L));

    private static long secondOf(Frame frame) {
        return (frame.startMicros() - Micros.of(Bedside.START)) / Micros.SECOND;
    }

    @Override
    public boolean reaches(Frame frame) {
        return secondOf(frame) <= Collections.max(admitted) + 1;
    }

    @Override
    public void admit(Frame frame, ReceivedRecord original) {
        admitted.add(secondOf(frame));
    }

    private void offer(WaitingRoom room, int... seconds) {
        IntStream.of(seconds)
                .mapToObj(FRAMES::get)
                .forEach(frame -> room.offer(frame, ReceivedRecord.of(frame, ""), 10_000));
    }

    @Test
    void framesWaitAcrossARestartUntilTheHoleBeforeThemIsFilled() {
        offer(new WaitingRoom(store, this, 1 << 20, 0), 4, 3, 1);
        assertThat(admitted).containsExactly(0L, 1L);

        offer(new WaitingRoom(store, this, 1 << 20, 0), 2);
        assertThat(admitted).containsExactly(0L, 1L, 2L, 3L, 4L);
        assertThat(store.approximateNumEntries()).isZero();
    }

    @Test
    void aHoleIsGivenUpOnceAllThatCameBeforeHasBeenRead() {
        WaitingRoom room = new WaitingRoom(store, this, 1 << 20, 0);
        offer(room, 5, 4);

        room.giveUp(10_000);
        assertThat(admitted).containsExactly(0L);
        room.giveUp(11_000);
        assertThat(admitted).containsExactly(0L, 4L, 5L);
    }

    @Test
    void aFullRoomLetsTheEarliestIn() {
        offer(new WaitingRoom(store, this, 6000, 0), 9, 7, 5);

        assertThat(admitted).containsExactly(0L, 5L);
    }
}
