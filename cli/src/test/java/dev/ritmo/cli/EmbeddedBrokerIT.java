package dev.ritmo.cli;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

class EmbeddedBrokerIT extends BrokerSuite {

    private static EmbeddedBroker broker;

    @BeforeAll
    static void start() throws Exception {
        broker = EmbeddedBroker.start(0, Map.of());
    }

    @AfterAll
    static void stop() throws IOException {
        broker.close();
    }

    @Override
    String broker() {
        return broker.address();
    }
}
