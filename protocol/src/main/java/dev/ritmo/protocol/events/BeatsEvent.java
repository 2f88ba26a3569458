package dev.ritmo.protocol.events;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The heartbeats that were found in a bed's ECG since its last such event.
 *
 * @param channel the RR channel that is derived from them
 * @param leads the leads that were searched
 * @param times the middle of each QRS complex, in order
 * @param classes what kind of beat each is
 */
public record BeatsEvent(
        String id, String bed, String channel, List<String> leads, List<Instant> times, List<BeatClass> classes)
        implements Event {

    /** Where a beat began, as far as its shape and its timing show. */
    public enum BeatClass implements Keyed {
        /** It has the patient's usual shape, and is not early. */
        NORMAL,
        /** It began in a ventricle. */
        VENTRICULAR,
        /** It has the usual shape, and is early. */
        SUPRAVENTRICULAR,
        /** It follows a pacemaker's pulse. */
        PACED,
        /** The signal is too poor to say, or the patient's usual beat is not yet known. */
        UNSURE
    }

    /** An event that was written without classes has only unsure beats. */
    public BeatsEvent(
            String id,
            String bed,
            String channel,
            List<String> leads,
            List<Instant> times,
            @Nullable List<BeatClass> classes) {
        this.id = id;
        this.bed = bed;
        this.channel = channel;
        this.leads = leads;
        this.times = times;
        this.classes = classes == null ? Collections.nCopies(times.size(), BeatClass.UNSURE) : classes;
    }

    /** Creates an event of unsure beats. */
    public BeatsEvent(String id, String bed, String channel, List<String> leads, List<Instant> times) {
        this(id, bed, channel, leads, times, null);
    }
}
