package dev.ritmo.protocol.frames;

/** The step from a converter's integer counts to physical values. */
public record Scaling(double scale, double offset) {

    /** Counts that are physical values already. */
    public static final Scaling NONE = new Scaling(1, 0);

    /** Checks that the scale is finite and not 0, and the offset finite. */
    public Scaling {
        if (scale == 0 || !Double.isFinite(scale) || !Double.isFinite(offset)) {
            throw new IllegalArgumentException(
                    "scale must be finite and not 0, and offset finite, not " + scale + " and " + offset);
        }
    }

    /** Returns the physical value of a count. */
    public double physical(double count) {
        return count * scale + offset;
    }
}
