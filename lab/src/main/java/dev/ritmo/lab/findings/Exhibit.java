package dev.ritmo.lab.findings;

/** Something on a page of findings. */
public sealed interface Exhibit permits Sheet, Plot, Heatmap {
    /** Returns its markup, in which any text is escaped. */
    String html();
}
