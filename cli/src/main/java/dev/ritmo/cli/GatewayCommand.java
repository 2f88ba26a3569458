package dev.ritmo.cli;

import static java.util.Objects.requireNonNullElse;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.topology.Cluster;
import dev.ritmo.ingest.gateway.Gateway;
import dev.ritmo.ingest.replay.FrameProducer;
import dev.ritmo.protocol.feeds.Decoder;
import dev.ritmo.protocol.feeds.Format;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "gateway", description = "Take HL7 waveforms over MLLP, and write them to a Kafka cluster as frames.")
final class GatewayCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private ClusterOptions options = new ClusterOptions();

    @Option(names = "--host", paramLabel = "ADDRESS", description = "In place of gateway.host. Default: 127.0.0.1.")
    private @Nullable String host;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "In place of gateway.port. Default: 2575.")
    private @Nullable Integer port;

    @Override
    public Integer call() throws IOException {
        Cluster cluster = options.cluster();
        Config.Gateway configured = cluster.config().gateway();
        Gateway.Settings settings = settings(configured);
        Decoder decoder = new Decoder(cluster.config().feeds());
        String topic = cluster.config().topics().frames();
        return Stop.onSignal(() -> {
            cluster.ensureFramesTopic();
            Duration timeout = configured.kafkaTimeout();
            try (FrameProducer producer =
                            new FrameProducer(producerSettings(cluster, timeout), topic, Format.PROTOBUF);
                    Gateway gateway = Gateway.start(settings, decoder, frames -> producer.store(frames, timeout))) {
                spec.commandLine()
                        .getErr()
                        .println("Listening for MLLP" + (settings.tls() == null ? "" : " over TLS") + " on "
                                + settings.address().getHostString() + ":" + gateway.port() + ", and writing to "
                                + topic);
                gateway.awaitEnd();
            }
        });
    }

    private Gateway.Settings settings(Config.Gateway configured) {
        Config.Tls tls = configured.tls();
        return new Gateway.Settings(
                InetSocketAddress.createUnresolved(
                        requireNonNullElse(host, configured.address().getHostString()),
                        requireNonNullElse(port, configured.address().getPort())),
                configured.maxConnections(),
                configured.maxMessageBytes(),
                configured.idleTimeout(),
                tls == null ? null : tls.context(),
                tls != null && tls.checksClients());
    }

    /** An acknowledgement is a promise, so no setting may weaken it. A sender waits for each, so nothing lingers. */
    private static Map<String, Object> producerSettings(Cluster cluster, Duration timeout) {
        Map<String, Object> settings = cluster.client("producer.");
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, timeout.toMillis());
        return settings;
    }
}
