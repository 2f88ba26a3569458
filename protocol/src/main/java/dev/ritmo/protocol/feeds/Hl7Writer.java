package dev.ritmo.protocol.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Scaling;

/** Writes a frame as an ORU^R01 message in one of the dialects, with an order for each channel. */
final class Hl7Writer {
    private final Format dialect;
    private final Hl7Syntax syntax = Hl7Syntax.usual();
    private final StringBuilder message = new StringBuilder();
    private int rows;

    Hl7Writer(Format dialect) {
        this.dialect = dialect;
    }

    byte[] write(Frame frame) {
        Chunk first = frame.chunks().get(0);
        String controlId = Event.idOf(frame.bed(), first.channel().name(), first.startMicros())
                .substring(0, 20);
        segment(
                "MSH|^~\\&|RITMO|||",
                Hl7Times.format(first.endMicros()),
                "",
                "ORU^R01^ORU_R01",
                controlId,
                "P|2.6||||||UNICODE UTF-8");
        segment("PID||", syntax.escape(frame.encounter()));
        segment("PV1||I", "^^" + syntax.escape(frame.bed()));
        for (int i = 0; i < frame.chunks().size(); i++) {
            Chunk chunk = frame.chunks().get(i);
            segment(
                    "OBR",
                    Integer.toString(i + 1),
                    "||69121^MDC_OBS_WAVE_CTS^MDC||",
                    Hl7Times.format(chunk.startMicros()),
                    Hl7Times.format(chunk.endMicros()));
            rows = 0;
            wave(chunk, "1.1.1." + (i + 1));
        }
        return message.toString().getBytes(UTF_8);
    }

    private void wave(Chunk chunk, String subId) {
        Channel channel = chunk.channel();
        Mdc.Term term = Mdc.term(channel);
        String name = term.code() + "^" + syntax.escape(term.text());
        String identifier = name + (term.text().startsWith("MDC_") ? "^MDC" : "^L");
        String unit = syntax.escape(channel.unit().replace('\u00b5', 'u'));
        String rate = Decimals.format(channel.rateHz());
        Counts counts = Counts.of(chunk, new Scaling(chunk.scaling().scale(), 0));
        String resolution = Decimals.format(counts.scaling().scale());
        String physical = new Counts(chunk.samples(), Scaling.NONE).join("^", "");
        switch (dialect) {
            case HL7_MINDRAY -> {
                row("NA", identifier, subId, counts.join("^", counts.sentinel()), "262656^MDC_DIM_DIMLESS^MDC");
                row("NM", "0^MDC_ATTR_SAMP_RATE^MDC", subId + ".1", rate, "264640^MDC_DIM_HZ^MDC");
                row(
                        "NM",
                        "2327^MDC_ATTR_NU_MSMT_RES^MDC",
                        subId + ".2",
                        resolution,
                        Mdc.unitTerm(channel.unit())
                                .map(known -> known.code() + "^" + known.text() + "^MDC")
                                .orElse(unit));
                row("NM", "262196^MDC_EVT_INOP^MDC", subId + ".3", counts.sentinel(), "");
            }
            case HL7_CAPSULE -> {
                row("NA", identifier, subId, physical, unit);
                row(
                        "NM",
                        "67981^MDC_ATTR_TIME_PD_SAMP^MDC",
                        subId + ".1",
                        Decimals.format(1000 / channel.rateHz()),
                        "ms^ms^UCUM");
            }
            case HL7_VITAL -> row("NA", name + "@" + rate, "", physical, unit);
            default -> {
                row("NA", identifier, subId, counts.join("^", counts.sentinel()), unit);
                row("NM", "68320^MDC_ATTR_SAMPLE_RATE^MDC", subId + ".1", rate, "264608^MDC_DIM_PER_SEC^MDC");
                row("NM", "67945^MDC_ATTR_SA_MSMT_RES^MDC", subId + ".2", resolution, "");
                row("NM", "197376^MDC_EVT_DATA_INVALID^MDC", subId + ".3", counts.sentinel(), "");
            }
        }
    }

    private void row(String type, String identifier, String subId, String value, String unit) {
        segment("OBX", Integer.toString(++rows), type, identifier, subId, value, unit, "||||R");
    }

    private void segment(String... fields) {
        message.append(String.join("|", fields)).append('\r');
    }
}
