package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {

    @Test
    void onlyLongWorkShowsAndLeavesNothingBehind() {
        StringWriter screen = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        Progress progress = new Progress(new PrintWriter(screen), nanos::get);
        progress.label("night\u001b.edf");

        progress.accept(0.1);
        progress.erase();
        assertThat(screen.toString()).isEmpty();

        nanos.set(1_000_000_000);
        progress.accept(0.25);
        progress.accept(0.26);
        progress.erase();
        assertThat(screen).hasToString("\u001b[K[######                  ] 25% night .edf\r\u001b[K");
    }
}
