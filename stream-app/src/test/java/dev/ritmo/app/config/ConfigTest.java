package dev.ritmo.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.ritmo.app.alerts.Condition;
import dev.ritmo.app.alerts.Rule;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ecg: {rules: {r: {when: {measure: hr, above: 1}}}} | belongs under the kind rr
            all: {measures: [amplitude]}                       | name a kind
            rr: {rules: {af: {inhibits: [tachy]}}}             | the name of another rule
            rr: {rules: {af: {inhibits: [af]}}}                | the name of another rule
            """)
    void aRuleThatCouldNeverWorkIsRefused(String profile, String cause) {
        assertThatThrownBy(() -> Config.parse("profiles: {" + profile + "}", Map.of()))
                .hasMessageContaining(cause);
    }

    @Test
    void theGatewayBindsToLoopbackUnlessToldOtherwise() {
        assertThat(Config.defaults().gateway().address().getHostString()).isEqualTo("127.0.0.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            feeds: {zone: Madrid}                                   | feeds.zone
            feeds: {channels: [{match: II}]}                        | 'kind' or 'name'
            feeds: {channels: [{match: II, kind: rr}]}              | kind
            gateway: {maxConnections: 0}                            | gateway.maxConnections
            gateway: {tls: }                                        | is empty
            gateway: {tls: {keyStore: none, keyStorePassword: abc}} | gateway.tls.keyStore
            """)
    void aWrongFeedOrGatewaySettingIsNamed(String yaml, String cause) {
        assertThatThrownBy(() -> Config.parse(yaml, Map.of()).gateway())
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(cause);
    }

    private static Profile profile(String yaml, String bed, String channel, Kind kind) {
        return Config.parse(yaml, Map.of()).engine().profiles().of(bed, channel, kind);
    }

    @Test
    void theDefaultsNeedNoFile() {
        Config config = Config.defaults();
        assertThat(config.http().getHostString()).isEqualTo("127.0.0.1");
        assertThat(config.topics().deadLetters()).isEqualTo("ritmo.dead-letters");
        Profile eeg = config.engine().profiles().of("a", "Cz", Kind.EEG);
        assertThat(eeg.rules().rules())
                .extracting(Rule::name)
                .containsExactly("regularity-shift", "signal-poor", "signal-lost", "cannot-analyse", "seizure");
        assertThat(eeg.analysis().parameters()).hasToString(Parameters.DEFAULTS.toString());
        assertThat(eeg.analysis().despike()).isTrue();
    }

    @Test
    void aKindAmendsAllAndTheFirstMatchingOverrideAmendsItsKind() {
        String yaml = """
                profiles:
                  all: {window: 20, hop: 4s}
                  ecg: {hop: 500ms}
                overrides:
                  - {beds: "icu-*", channels: ["I?", V1], kind: ecg, profile: &long {window: 1m}}
                  - {beds: no, profile: {<<: *long, hop: 5}}
                  - {channels: V1, profile: {hop: 6}}
                """;
        assertThat(Stream.of(
                        profile(yaml, "icu-1", "Cz", Kind.EEG),
                        profile(yaml, "icu-1", "III", Kind.ECG),
                        profile(yaml, "icu-1", "V1", Kind.ECG),
                        profile(yaml, "no", "ABP", Kind.OTHER),
                        profile(yaml, "no", "RR", Kind.RR),
                        profile(yaml, "ward", "V1", Kind.ECG)))
                .extracting(profile -> profile.windowMicros() / 1e6 + "/" + profile.hopMicros() / 1e6)
                .containsExactly("20.0/4.0", "20.0/0.5", "60.0/0.5", "60.0/5.0", "300.0/2.0", "20.0/6.0");
    }

    @Test
    void aShippedRuleIsAmendedKeyByKeyButItsConditionIsReplacedWhole() {
        Profile profile = profile("""
                profiles:
                  eeg:
                    measures: [dfa]
                    parameters: {m: 3, r: 0.15, d: 5, tau: 2, delta: 0.1, beta: 4, dfaOrder: 1, dfaScales: [16, 4]}
                    rules:
                      regularity-shift: {when: {measure: plzc, below: 0.2}}
                """, "a", "Cz", Kind.EEG);
        assertThat(profile.rules().rules().get(0))
                .extracting(Rule::when, Rule::forMicros)
                .containsExactly(new Condition.Limit("plzc", false, 0.2, 0.2), 10_000_000L);
        assertThat(profile.analysis().measures())
                .startsWith(Measure.DFA, Measure.PLZC)
                .doesNotContain(Measure.LZC);
        assertThat(profile.analysis().parameters())
                .hasToString("m=3 r=0.15 ordinal d=5 tau=2 delta=0.1 beta=4 dfa=1[4, 16]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            profile: {}                                           | config:1: profile: unknown key; the keys here are kafka,
            profiles: {ekg: {}}                                   | profiles.ekg: unknown key
            profiles: {eeg: {windw: 5}}                           | profiles.eeg.windw: unknown key
            profiles: {eeg: {window: long}}                       | profiles.eeg.window: must be a time
            profiles: {eeg: {window: 1s}}                         | profiles.eeg.window: hop must not be longer
            profiles: {eeg: {hop: 1, hop: 2}}                     | profiles.eeg.hop: is given twice
            profiles: {eeg: 5}                                    | profiles.eeg: must hold keys
            profiles: {all: {measures: [lzc, hurts]}}             | profiles.all.measures[1]: unknown measure 'hurts'
            profiles: {all: {parameters: {m: 2.5}}}               | profiles.all.parameters.m: must be a whole number
            profiles: {all: {parameters: {dfaScales: [3, 8]}}}    | parameters.dfaScales: DFA scales must be at least 4
            profiles: {ecg: {changes: {d: 10}}}                   | profiles.ecg.changes.d: a half-window needs at least
            profiles: {ecg: {rules: {x: {for: 5}}}}               | profiles.ecg.rules.x: needs 'when'
            profiles: {ecg: {rules: {x: {when: {above: 1}}}}}     | rules.x.when: needs 'measure'
            profiles: {ecg: {rules: {x: {when: {measure: lzc}}}}} | rules.x.when: needs exactly one of
            profiles: {ecg: {rules: {x: {when: &c {all: [*c]}}}}} | nested too deeply
            profiles: {ecg: {rules: {x: {when: {any: []}}}}}      | rules.x.when.any: needs at least one
            profiles: {all: {rules: {signal-poor: {channels: 0}}}}        | signal-poor.channels: must be a count
            profiles: {all: {rules: {signal-poor: {priority: top}}}}      | must be one of high, medium, low, not 'top'
            profiles: {all: {rules: {signal-poor: null}}}                 | enabled: false
            overrides: [{bed: a, profile: {}}]                    | overrides[0].bed: unknown key
            overrides: [{beds: a, profile: {hop: 0}}]             | overrides[0].profile.hop: must be a time
            http: {port: 70000}                                   | http.port: must be a number from 0 to 65535
            topics: {prefix: a b}                                 | topics.prefix: must be letters
            kafka: {security.protocol: TLS}                       | kafka.security.protocol: Invalid value TLS
            kafka: {security.protocl: SSL}                        | kafka.security.protocl: unknown key; did you mean security.protocol?
            kafka: {bootstrapServers: "a:1"}                      | did you mean bootstrap.servers?
            kafka: {producer: {linger.ms: soon}}                  | kafka.producer.linger.ms: Invalid value soon
            kafka: {processing.guarantee: at_least_once}          | kafka.processing.guarantee: must be exactly_once_v2
            kafka: {ssl.key.password: "${NOPE}"}                  | kafka.ssl.key.password: the environment variable NOPE is not set
            a: [b                                                 | config:1: not YAML
            """)
    void aWrongConfigurationIsRejectedByItsKey(String yaml, String message) {
        assertThatThrownBy(() -> Config.parse(yaml, Map.of()).kafka())
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aRuleWhoseClearingLevelIsOnTheWrongSideIsRejectedWithItsLine() {
        assertThatThrownBy(() -> Config.parse(
                        "profiles:\n all:\n  rules:\n   x:\n    when: {measure: lzc, above: 1, clear: 2}", Map.of()))
                .hasMessageStartingWith("config:5: profiles.all.rules.x.when.clear: must not be above");
    }

    @Test
    void kafkaSettingsPassThroughAsWrittenWithSecretsFromTheEnvironment() {
        Config config = Config.parse("""
                kafka:
                  bootstrap.servers: [a:1, b:2]
                  ssl.key.password: 007
                  ssl.truststore.password: ${TRUST}
                  ssl.keystore.password: $${LITERAL}
                  client.id: ${UNSET:-ward}
                  sasl.jaas.config: ${file:/run/secrets:jaas}
                  consumer: {max.poll.records: 100}
                  schema.registry.url: for a plug-in
                """, Map.of("TRUST", "pa$$word"));
        assertThat(config.kafka())
                .contains(
                        entry("bootstrap.servers", "a:1,b:2"),
                        entry("ssl.key.password", "007"),
                        entry("ssl.truststore.password", "pa$$word"),
                        entry("ssl.keystore.password", "${LITERAL}"),
                        entry("client.id", "ward"),
                        entry("schema.registry.url", "for a plug-in"),
                        entry("sasl.jaas.config", "${file:/run/secrets:jaas}"),
                        entry("consumer.max.poll.records", "100"));
        assertThat(config.redact("bad pa$$word")).isEqualTo("bad ${TRUST}");
    }
}
