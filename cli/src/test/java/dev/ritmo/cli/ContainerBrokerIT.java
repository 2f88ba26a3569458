package dev.ritmo.cli;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIf;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

@EnabledIf(value = "hasDocker", disabledReason = "no Docker engine is running")
class ContainerBrokerIT extends BrokerSuite {

    private static KafkaContainer kafka;

    static boolean hasDocker() {
        return DockerClientFactory.instance().isDockerAvailable();
    }

    @BeforeAll
    static void start() {
        kafka = new KafkaContainer("apache/kafka:4.4.0");
        kafka.start();
    }

    @AfterAll
    static void stop() {
        kafka.stop();
    }

    @Override
    String broker() {
        return kafka.getBootstrapServers();
    }
}
