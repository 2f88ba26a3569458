package dev.ritmo.protocol.feeds;

import dev.ritmo.protocol.frames.Rates;
import dev.ritmo.protocol.frames.Scaling;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the OBX rows after a wave say of it, in any of the dialects. */
final class Hl7Attributes {
    private static final int MOST_SENTINELS = 64;

    /** An attribute, and the codes and names that it goes by. */
    enum Attribute {
        RATE("68320 MDC_ATTR_SAMPLE_RATE MDC_ATTR_SAMP_RATE"),
        PERIOD("67981 MDC_ATTR_TIME_PD_SAMP"),
        RESOLUTION("67945 2327 2381 MDC_ATTR_SA_MSMT_RES MDC_ATTR_NU_MSMT_RES"),
        SENTINEL("197376 197378 262196 MDC_EVT_DATA_INVALID MDC_EVT_DATA_MISSING MDC_EVT_INOP");

        private final String terms;

        Attribute(String terms) {
            this.terms = " " + terms + " ";
        }

        static @Nullable Attribute of(Mdc.Term term) {
            return Stream.of(term.text(), term.code())
                    .flatMap(
                            word -> Stream.of(values()).filter(attribute -> attribute.terms.contains(" " + word + " ")))
                    .findFirst()
                    .orElse(null);
        }
    }

    private record Quantity(double value, String unit) {}

    private final Map<Attribute, Quantity> quantities = new EnumMap<>(Attribute.class);
    private final Set<Double> sentinels = new HashSet<>();

    void set(Attribute attribute, String value, Mdc.Term unit) {
        if (attribute == Attribute.SENTINEL) {
            if (sentinels.size() < MOST_SENTINELS) {
                sentinels.add(Decimals.parse(value));
            }
        } else if (!value.isBlank()) {
            quantities.put(attribute, new Quantity(Decimals.parse(value), Mdc.unit(unit)));
        }
    }

    void inherit(Hl7Attributes shared) {
        shared.quantities.forEach(quantities::putIfAbsent);
        sentinels.addAll(shared.sentinels);
    }

    /** The rate, or NaN. A period with no unit is in milliseconds. */
    double rateHz() {
        Quantity rate = quantities.get(Attribute.RATE);
        Quantity period = quantities.get(Attribute.PERIOD);
        if (rate != null || period == null) {
            return rate == null ? Double.NaN : rate.value();
        }
        return Rates.ofPeriod(period.value(), Mdc.inASecond(period.unit().isEmpty() ? "ms" : period.unit()));
    }

    Scaling scaling() {
        Quantity resolution = quantities.get(Attribute.RESOLUTION);
        if (resolution != null && (resolution.value() == 0 || !Double.isFinite(resolution.value()))) {
            throw new IllegalArgumentException("its resolution must be a number other than 0");
        }
        return resolution == null ? Scaling.NONE : new Scaling(resolution.value(), 0);
    }

    /** The resolution's unit, which is that of the scaled samples, or empty. */
    String unit() {
        Quantity resolution = quantities.get(Attribute.RESOLUTION);
        return resolution == null ? "" : resolution.unit();
    }

    double[] sentinels() {
        return sentinels.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
