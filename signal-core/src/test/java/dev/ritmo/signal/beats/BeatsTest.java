package dev.ritmo.signal.beats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BeatsTest {

    /** A slot is half a second. A digit is an interval, and the others are empty, first, lost and unreadable. */
    private static Beats train(String slots) {
        return Beats.ofTrain(
                slots.chars()
                        .mapToDouble(slot -> switch (slot) {
                            case '.' -> 0;
                            case 'F' -> Beats.FIRST;
                            case '_' -> Beats.LOST;
                            case '?' -> Double.NaN;
                            default -> slot - '0';
                        })
                        .toArray(),
                0.5);
    }

    @ParameterizedTest
    @CsvSource({"1.1........, 4", "1.1....__...., 4", "1.1......__, 3", "1.1.?....., 2.5", "1.1.._______....., 2.5"})
    void aShortLossPausesAPauseAndNoiseOrALongLossEndsIt(String slots, double seconds) {
        assertThat(train(slots).pauseSeconds()).isEqualTo(seconds);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.1..?", "1.1._______"})
    void thereIsNoPauseWhileNothingCanBeSeen(String slots) {
        assertThat(train(slots).pauseSeconds()).isNaN();
    }

    @Test
    void aShortLossSkipsIntervalsAndIsNoBreak() {
        Beats beats = train("1.1.__F.1.1");
        assertThat(beats.unbroken()).isEqualTo(4);
        assertThat(beats.skipped()).containsExactly(0, 0, 2, 0);
        assertThat(train("1.1._?F.1.1").unbroken()).isEqualTo(2);
        assertThat(train("1.1._?F.1.1").skipped()).containsOnly(0);
    }
}
