package dev.ritmo.lab.load;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/**
 * What this process has used up to one moment.
 *
 * @param monitorNanos the processor time of the monitor's stream threads and Kafka clients, without garbage collection
 * @param processNanos that of everything: monitor, broker, generator and the JVM itself
 * @param inputBytes what producers have sent to the input topic, with Kafka's framing
 * @param changelogBytes the same for the changelogs
 */
record Usage(long monitorNanos, long processNanos, double inputBytes, double changelogBytes) {
    static Usage of(Rig rig) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long monitorNanos = 0;
        for (ThreadInfo thread : threads.getThreadInfo(threads.getAllThreadIds())) {
            if (thread != null && thread.getThreadName().contains(rig.name())) {
                monitorNanos += Math.max(0, threads.getThreadCpuTime(thread.getThreadId()));
            }
        }
        return new Usage(
                monitorNanos,
                ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElse(Duration.ZERO)
                        .toNanos(),
                sentBytes(rig.topics().frames()),
                sentBytes(rig.name() + "-*-changelog"));
    }

    /** The heap that a full collection leaves. That stops the world, so it is for when nothing is being timed. */
    static long liveHeapBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    Usage since(Usage earlier) {
        return new Usage(
                monitorNanos - earlier.monitorNanos,
                processNanos - earlier.processNanos,
                inputBytes - earlier.inputBytes,
                changelogBytes - earlier.changelogBytes);
    }

    private static double sentBytes(String topicPattern) {
        MBeanServer beans = ManagementFactory.getPlatformMBeanServer();
        try {
            double bytes = 0;
            // Kafka writes a topic's dots as underscores in some releases.
            String pattern =
                    "kafka.producer:type=producer-topic-metrics,client-id=*,topic=" + topicPattern.replace('.', '?');
            for (ObjectName bean : beans.queryNames(new ObjectName(pattern), null)) {
                bytes += (Double) beans.getAttribute(bean, "byte-total");
            }
            return bytes;
        } catch (JMException e) {
            throw new IllegalStateException("cannot read the producers' metrics", e);
        }
    }
}
