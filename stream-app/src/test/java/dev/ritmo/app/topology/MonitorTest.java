package dev.ritmo.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.streams.errors.StreamsException;
import org.junit.jupiter.api.Test;

class MonitorTest {
    @Test
    void onlyAThreadThatDiedOfKafkaBeingAwayIsReplaced() {
        assertThat(Monitor.isPassing(new StreamsException(new StreamsException(new TimeoutException()))))
                .isTrue();
        assertThat(Monitor.isPassing(new StreamsException(new TopicAuthorizationException("no"))))
                .isFalse();
        assertThat(Monitor.isPassing(new StreamsException(new IllegalStateException())))
                .isFalse();
    }
}
