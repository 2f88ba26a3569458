package dev.ritmo.lab;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Output;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The engine of this build or of the release, with its default settings. Both are called by reflection, through the
 * names that they share, so neither has an advantage.
 */
final class LoadedEngine {

    private static final byte[] ORIGINAL = {};

    private final ClassLoader loader;
    private final Object settings;

    private LoadedEngine(ClassLoader loader) throws ReflectiveOperationException {
        this.loader = loader;
        Object config = type(Config.class).getMethod("defaults").invoke(null);
        this.settings = config.getClass().getMethod("engine").invoke(config);
    }

    static LoadedEngine present() throws ReflectiveOperationException {
        return new LoadedEngine(BedEngine.class.getClassLoader());
    }

    /** From the unpacked archive that {@code RITMO_RELEASE} names. */
    static LoadedEngine released() throws ReflectiveOperationException, IOException {
        List<URL> jars = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of(System.getenv("RITMO_RELEASE"), "lib"))) {
            for (Path jar : files.sorted().toList()) {
                jars.add(jar.toUri().toURL());
            }
        }
        return new LoadedEngine(new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()));
    }

    /** Returns the same frames as this engine's own classes. */
    List<Object> adopt(List<Frame> frames) throws ReflectiveOperationException {
        java.lang.reflect.Method decode = type(Encoding.class).getMethod("decode", byte[].class);
        List<Object> adopted = new ArrayList<>();
        for (Frame frame : frames) {
            adopted.add(decode.invoke(null, (Object) Encoding.PROTOBUF.encode(frame)));
        }
        return adopted;
    }

    /** Runs a new bed on adopted frames. */
    void run(List<Object> frames, Consumer<Object> outputs) throws ReflectiveOperationException {
        Object engine = type(BedEngine.class)
                .getConstructor(String.class, type(EngineSettings.class), Consumer.class)
                .newInstance("bed", settings, outputs);
        java.lang.reflect.Method accept = engine.getClass().getMethod("accept", type(Frame.class), byte[].class);
        for (Object frame : frames) {
            accept.invoke(engine, frame, ORIGINAL);
        }
    }

    /** Returns the events of a new bed, as this build's classes. */
    List<Event> events(List<Frame> frames) throws ReflectiveOperationException, IOException {
        List<Object> outputs = new ArrayList<>();
        run(adopt(frames), outputs::add);
        Class<?> publish = type(Output.Publish.class);
        java.lang.reflect.Method encode = type(EventJson.class).getMethod("encode", type(Event.class));
        List<Event> events = new ArrayList<>();
        for (Object output : outputs) {
            if (publish.isInstance(output)) {
                events.add(EventJson.decode(
                        (byte[]) encode.invoke(null, publish.getMethod("event").invoke(output))));
            }
        }
        return events;
    }

    private Class<?> type(Class<?> same) throws ClassNotFoundException {
        return loader.loadClass(same.getName());
    }
}
