package dev.ritmo.app.config;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the {@code kafka} section, and holds each value against Kafka's own definition of its key. */
final class KafkaReader {

    private static final Logger LOG = LoggerFactory.getLogger(KafkaReader.class);

    private static final Pattern CLIENT_PREFIX =
            Pattern.compile("^((main\\.|restore\\.|global\\.)?consumer|producer|admin)\\.");

    /** Settings that Kafka passes on to something else, and so does not define. */
    private static final Pattern PASSED_ON = Pattern.compile("(topic|client\\.tag|config\\.providers)\\..*");

    private KafkaReader() {}

    static Map<String, String> read(Setting section) {
        Map<String, String> settings = new LinkedHashMap<>();
        flatten(
                section,
                "",
                settings,
                List.of(
                        StreamsConfig.configDef(),
                        ConsumerConfig.configDef(),
                        ProducerConfig.configDef(),
                        AdminClientConfig.configDef()));
        return settings;
    }

    private static void flatten(Setting section, String prefix, Map<String, String> into, List<ConfigDef> definitions) {
        for (String name : section.keys()) {
            Setting setting = section.get(name);
            if (setting.isMapping()) {
                flatten(setting, prefix + name + ".", into, definitions);
            } else if (setting.isSet()) {
                String value = setting.items().stream().map(Setting::text).collect(Collectors.joining(","));
                check(setting, prefix + name, value, definitions);
                into.put(prefix + name, value);
            }
        }
    }

    private static void check(Setting setting, String key, String value, List<ConfigDef> definitions) {
        if (key.equals(StreamsConfig.PROCESSING_GUARANTEE_CONFIG) && !value.equals(StreamsConfig.EXACTLY_ONCE_V2)) {
            throw setting.wrong("exactly_once_v2, on which the state and the alerts depend");
        }
        String bare = CLIENT_PREFIX.matcher(key).replaceFirst("");
        ConfigDef.ConfigKey definition = definitions.stream()
                .map(known -> known.configKeys().get(bare))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (definition == null) {
            if (!PASSED_ON.matcher(key).matches()) {
                refuseMisspelling(setting, bare, definitions);
                LOG.warn("kafka.{} is not a setting of Kafka's own; it is passed on in case a plug-in reads it", key);
            }
        } else if (!value.contains("${")) {
            try {
                Object parsed = ConfigDef.parseType(bare, value, definition.type);
                if (definition.validator != null) {
                    definition.validator.ensureValid(bare, parsed);
                }
            } catch (org.apache.kafka.common.config.ConfigException e) {
                throw setting.error(String.valueOf(e.getMessage()));
            }
        }
    }

    /** A plug-in may read any key, but one this close to Kafka's own is a slip, and could silently switch TLS off. */
    private static void refuseMisspelling(Setting setting, String key, List<ConfigDef> definitions) {
        Set<String> spellings = withOneLetterDropped(key);
        for (ConfigDef definition : definitions) {
            for (String known : definition.names()) {
                if (!Collections.disjoint(spellings, withOneLetterDropped(known))) {
                    throw setting.error("unknown key; did you mean " + known + "?");
                }
            }
        }
    }

    /** Two keys share one of these if they differ by case, punctuation, or a letter added, lost, changed or moved. */
    private static Set<String> withOneLetterDropped(String key) {
        String letters = key.toLowerCase(Locale.ROOT).replaceAll("[._-]", "");
        return IntStream.rangeClosed(0, letters.length())
                .mapToObj(i -> letters.substring(0, i) + letters.substring(Math.min(letters.length(), i + 1)))
                .collect(Collectors.toSet());
    }
}
