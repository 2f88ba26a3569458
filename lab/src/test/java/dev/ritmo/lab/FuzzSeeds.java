package dev.ritmo.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ritmo.protocol.feeds.Format;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Small sound inputs for {@link Fuzzing} to start from. */
final class FuzzSeeds {

    /** What flac 1.4 made of 40 samples of a rising stereo wave. */
    private static final String FLAC =
            "664c61438000002210001000000045000045177002f000000028a5e925217f3358c1c6f0c44f80c9b5bcfff86b880027"
                    + "cf1800000127023002fe00d871850a62aa1af2cb17e5cd51cc146184754b5e7b46adb0280000000000486a86a86a86a8"
                    + "6a86a86a86a86a86a86a86a8608f7a";

    /** A device, a track and one record, before gzip. */
    private static final String VITAL =
            "564954410300000000000911000000070000000100000041000000000000000000340000000100010502000000494901"
                    + "00000056000000000000803f000000000000c842000000000000e03f0000000000000000010700000001160000000a00"
                    + "000000900a69da41010003000000010002000300";

    private FuzzSeeds() {}

    static List<byte[]> all() {
        return Stream.concat(messages().stream(), files().stream()).toList();
    }

    private static List<byte[]> messages() {
        List<byte[]> seeds = new ArrayList<>();
        Frame frame = new Frame(
                "7",
                "a",
                List.of(
                        Chunk.of(new Channel("II", Kind.ECG, "mV", 250), 0, 1, Double.NaN, 2.5),
                        Chunk.of(new Channel("Cz", Kind.EEG, "µV", 100), 0, 7)));
        for (Format format : Format.values()) {
            String message = new String(format.encode(frame), ISO_8859_1);
            seeds.add(seed("record", message));
            if (!format.isNative()) {
                seeds.add(seed(message.startsWith("MSH") ? "r.hl7" : "r.json", message + "\n" + message));
            }
        }
        return seeds;
    }

    private static List<byte[]> files() {
        List<byte[]> seeds = new ArrayList<>();
        seeds.add(seed("ack", "MSH|^~\\&|A^b|B|C|D|2026||ORU^R01|1|P|2.6|||AL|NE||8859/1"));
        for (String format : List.of("8", "16x2:1+2", "24", "212", "310", "311", "61")) {
            seeds.add(seed(
                    "r.hea",
                    "r 2 250/1 4 1:2:3 4/5/2006\nr.dat %s 2(1)/mV 0 0 0 0 0 II\nr.dat %1$s~|".formatted(format)
                            + "0123456789".repeat(4)));
        }
        seeds.add(seed("r.hea", "r 2 250 20\nr.dat 516x2\nr.dat 516x2~|" + bytes(FLAC)));
        seeds.add(seed("r.hea", "r/4 1 250 6\ns 0\ns 2\n~ 2\ns 2~|01234567~|s 1 250 2\nr.dat 16 1 0 0 0 0 0 II"));
        seeds.add(seed("r.atr", bytes("6404007003fc28565400c81401f400ec010070110004fa040000")));
        seeds.add(seed(
                "r.edf",
                "%-168s%-16s%-8s%-44s%-8s%-8s%-4s%-16s%-176s%-8s%-8s%-8s%-8s%-8s%-8s%-8s%-8s%-8s%-168s%-8s%-72s"
                                .formatted(
                                        "0",
                                        "01.01.0100.00.00",
                                        "768",
                                        "EDF+D",
                                        "2",
                                        "1",
                                        "2",
                                        "II",
                                        "EDF Annotations",
                                        "mV",
                                        "",
                                        "0",
                                        "0",
                                        "1",
                                        "1",
                                        "0",
                                        "0",
                                        "9",
                                        "9",
                                        "1",
                                        "6")
                        + "ab+0\24\24\0+1\0251\24a\24cd+5\24\24\0\0\0\0\0\0\0\0"));
        seeds.add(seed("r.wav", "RIFF\50\0\0\0WAVEfmt \20\0\0\0\1\0\1\0\100\0\0\0\0\1\0\0\2\0\20\0data\4\0\0\0abcd"));
        seeds.add(seed("r.vital", bytes(VITAL)));
        seeds.add(seed("r.csv", "Title\ntime (ms);II [mV];note\n0;1,5;a\n4;\"2,25\";b\n8;;c\n20;NaN;\n24;1;d\n"));
        seeds.add(seed("r.csv", "t,a\n2026-01-02T03:04:05.0Z,1\n2026-01-02T03:04:05.1Z,2\n2026-01-02T03:04:05.2Z,3\n"));
        seeds.add(
                seed("r.txt", "02-03-2026 12:00:00.000,1,\n02-03-2026 12:00:00.000,2,\n02-03-2026 12:00:03.000,3,\n"));
        seeds.add(seed("r.txt", "1 2 3 4.5"));
        seeds.add(seed("r.rr", "0.8\tN\t660.8\n0.75\tV\t661.55\n1.25\tN\t662.8\n"));
        return seeds;
    }

    private static String bytes(String hex) {
        return new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    }

    private static byte[] seed(String target, String content) {
        return ((char) Fuzzing.TARGETS.indexOf(target) + content).getBytes(ISO_8859_1);
    }
}
