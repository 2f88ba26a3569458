package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.feeds.FeedSettings;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Labels;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The signals of a file that the user wants, as channels with distinct names. */
final class Selection {

    private static final int MOST_LISTED = 40;

    private final SortedMap<Integer, Channel> bySignal = new TreeMap<>();

    /** Saved messages have been through the decoder, which has applied the overrides and told the beds apart. */
    private final boolean decoded;

    Selection(FormatReader reader, Input input) throws IOException {
        Recording.Options options = input.options();
        decoded = reader instanceof MessageReader;
        List<FeedSettings.Identity> identities = reader.signals().stream()
                .map(signal -> identify(signal, options.feeds()))
                .toList();
        List<String> names = Labels.unique(
                identities.stream().map(FeedSettings.Identity::name).toList());
        for (int i : choose(names, options.channels())) {
            FormatReader.Signal signal = reader.signals().get(i);
            Kind kind =
                    Objects.requireNonNullElse(options.kind(), identities.get(i).kind());
            if ((kind == Kind.RR) != (signal.kind() == Kind.RR)) {
                throw new IOException(
                        kind == Kind.RR
                                ? "it holds waveforms, and --kind rr is for lists of intervals and beat annotations"
                                : "it holds the intervals between beats, whose kind can only be rr");
            }
            bySignal.put(i, new Channel(names.get(i), kind, Labels.unit(signal.unit()), signal.rateHz()));
        }
        if (!decoded && bySignal.size() > Frame.MOST_CHANNELS) {
            throw new IOException("it has " + bySignal.size() + " channels; choose at most " + Frame.MOST_CHANNELS
                    + " with --channel");
        }
        Double given = options.rateHz();
        if (given != null && bySignal.values().stream().anyMatch(channel -> channel.rateHz() != given)) {
            input.warn("the file gives its own " + (channels().get(0).listsIntervals() ? "times" : "rate")
                    + ", so --rate is ignored");
        }
    }

    List<Channel> channels() {
        return List.copyOf(bySignal.values());
    }

    /** The number in the file of each channel. */
    List<Integer> signals() {
        return List.copyOf(bySignal.keySet());
    }

    /** What a signal is called in a frame, if it is wanted. */
    Optional<Channel> asSent(int signal, Channel own) {
        return Optional.ofNullable(bySignal.get(signal))
                .map(listed -> decoded ? new Channel(own.name(), listed.kind(), own.unit(), own.rateHz()) : listed);
    }

    /**
     * The positions of the wanted names. Failing an exact match, case is ignored, and then so is a device or a bed
     * before a slash.
     */
    static SortedSet<Integer> choose(List<String> names, List<String> wanted) throws IOException {
        SortedSet<Integer> chosen = new TreeSet<>(wanted.isEmpty() ? matching(names, name -> true) : List.of());
        for (String request : wanted) {
            for (String part : matches(names, request).isEmpty() ? List.of(request.split(",", -1)) : List.of(request)) {
                List<Integer> found = matches(names, part);
                if (found.isEmpty()) {
                    throw new IOException("it has no channel '" + part + "', only "
                            + String.join(", ", names.subList(0, Math.min(names.size(), MOST_LISTED)))
                            + (names.size() > MOST_LISTED ? "..." : ""));
                }
                chosen.addAll(found);
            }
        }
        return chosen;
    }

    private static List<Integer> matches(List<String> names, String request) {
        String loose = Labels.clean(request);
        return Stream.<Predicate<String>>of(
                        request::equals,
                        loose::equalsIgnoreCase,
                        name -> name.substring(name.lastIndexOf('/') + 1).equalsIgnoreCase(loose))
                .map(test -> matching(names, test))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static List<Integer> matching(List<String> names, Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(i -> test.test(names.get(i)))
                .boxed()
                .toList();
    }

    private FeedSettings.Identity identify(FormatReader.Signal signal, FeedSettings feeds) {
        String name = Labels.clean(signal.label());
        FeedSettings.Identity usual =
                new FeedSettings.Identity(name, Objects.requireNonNullElse(signal.kind(), Labels.kindOf(name)));
        return decoded || signal.kind() == Kind.RR ? usual : feeds.identify(usual, List.of());
    }
}
