package dev.ritmo.cli;

import dev.ritmo.protocol.frames.Labels;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A line on a terminal that shows how far long work has got. Anywhere else, and for quick work, nothing is written. */
final class Progress implements DoubleConsumer {

    /** The launcher sets it, as Java cannot tell whether standard error is a terminal. */
    private static final boolean ON_TERMINAL = Boolean.getBoolean("ritmo.terminal");

    private static final String ERASE = "\u001b[K";
    private static final int BAR_WIDTH = 24;
    private static final int LONGEST_LABEL = 40;
    private static final long FIRST_NANOS = TimeUnit.MILLISECONDS.toNanos(700);
    private static final long EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final @Nullable PrintWriter terminal;
    private final LongSupplier nanos;
    private String label = "";
    private long dueNanos;
    private boolean shown;

    Progress(@Nullable PrintWriter terminal, LongSupplier nanos) {
        this.terminal = terminal;
        this.nanos = nanos;
        this.dueNanos = nanos.getAsLong() + FIRST_NANOS;
    }

    static Progress on(PrintWriter err) {
        return new Progress(ON_TERMINAL ? err : null, System::nanoTime);
    }

    synchronized void label(String text) {
        String clean = Labels.clean(text);
        label = clean.length() > LONGEST_LABEL ? "..." + clean.substring(clean.length() - LONGEST_LABEL) : clean;
    }

    /** The cursor is left at the start of the line, so that other output takes its place. */
    @Override
    public synchronized void accept(double fraction) {
        if (terminal != null && nanos.getAsLong() - dueNanos >= 0) {
            dueNanos = nanos.getAsLong() + EVERY_NANOS;
            double done = Math.max(0, Math.min(1, fraction));
            int filled = (int) (done * BAR_WIDTH);
            terminal.print(ERASE + "[" + "#".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] " + (int) (100 * done)
                    + "% " + label + "\r");
            terminal.flush();
            shown = true;
        }
    }

    synchronized void erase() {
        if (terminal != null && shown) {
            terminal.print(ERASE);
            terminal.flush();
        }
        shown = false;
    }
}
