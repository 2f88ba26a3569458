package dev.ritmo.lab.load;

import dev.ritmo.app.config.Config;
import java.nio.file.Path;

/**
 * Where the runs take place.
 *
 * @param config gives the profiles and the number of partitions
 * @param broker the address of a broker that is there for nothing else
 * @param directory for the state of Kafka Streams
 */
public record Bench(Config config, String broker, Path directory) {}
