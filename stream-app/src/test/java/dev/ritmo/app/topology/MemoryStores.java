package dev.ritmo.app.topology;

import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** Stores like the topology's, with no topology around them. */
final class MemoryStores {
    private MemoryStores() {}

    static KeyValueStore<String, byte[]> of(Map<String, byte[]> entries) {
        KeyValueStore<String, byte[]> store = Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore("store"), Serdes.String(), Serdes.ByteArray())
                .withLoggingDisabled()
                .build();
        Properties settings = new Properties();
        settings.put("application.id", "ritmo");
        store.init(new MockProcessorContext<>(settings).getStateStoreContext(), store);
        entries.forEach(store::put);
        return store;
    }
}
