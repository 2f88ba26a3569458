package dev.ritmo.lab.damage;

/**
 * The mains as one lead picks it up, with an amplitude of about 1. It is a function of time with no filter before it, so
 * a rate too low for the hum or its harmonic aliases them.
 */
final class Mains {

    private static final double TURN = 2 * Math.PI;
    private static final double MOST_OFFSET_HZ = 0.1;
    private static final double WANDER_HZ = 0.05;
    private static final double SWELL = 0.2;
    private static final double THIRD_HARMONIC = 0.1;

    private final double meanHz;
    private final double wanderSeconds;
    private final double swellSeconds;
    private final double phase;

    /** All the leads of a bed share the frequency. Each has its own phase, and its own slow change of amplitude. */
    Mains(double nominalHz, Draws bed, Draws lead) {
        meanHz = nominalHz + bed.between("offset", -MOST_OFFSET_HZ, MOST_OFFSET_HZ);
        wanderSeconds = bed.between("wander", 30, 90);
        swellSeconds = lead.between("swell", 7, 20);
        phase = lead.between("phase", 0, TURN);
    }

    double at(double seconds) {
        // The phase is the integral of a frequency of meanHz + WANDER_HZ * cos(TURN * seconds / wanderSeconds).
        double angle =
                phase + TURN * meanHz * seconds + WANDER_HZ * wanderSeconds * Math.sin(TURN * seconds / wanderSeconds);
        return (1 + SWELL * Math.sin(TURN * seconds / swellSeconds))
                * (Math.sin(angle) + THIRD_HARMONIC * Math.sin(3 * angle));
    }
}
