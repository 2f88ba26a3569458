package dev.ritmo.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.errors.InterruptException;
import picocli.CommandLine.ExitCode;

/** Turns Ctrl-C and SIGTERM into an interruption of a command that runs until stopped, and waits while it cleans up. */
final class Stop {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Work that ends by itself or by interruption. */
    interface Work {
        void run() throws InterruptedException, IOException;
    }

    private Stop() {}

    /** Runs the work. Being stopped is how such a command ends, so the status is then 0. */
    static int onSignal(Work work) throws IOException {
        Thread worker = Thread.currentThread();
        CountDownLatch done = new CountDownLatch(1);
        AtomicBoolean clean = new AtomicBoolean();
        Thread hook = new Thread(() -> {
            if (done.getCount() > 0) {
                worker.interrupt();
                Runtime.getRuntime().halt(await(done) && clean.get() ? ExitCode.OK : ExitCode.SOFTWARE);
            }
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            work.run();
            clean.set(true);
        } catch (InterruptedException | InterruptException stopped) {
            clean.set(true);
        } finally {
            done.countDown();
        }
        return ExitCode.OK;
    }

    private static boolean await(CountDownLatch done) {
        try {
            return done.await(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            return false;
        }
    }
}
