package org.plumecast.inversion.internal.findings;

import java.util.ArrayList;
import java.util.List;

/** What a user must know of a calibration, in whole sentences, by how much it matters. */
public final class FitRemarks {
    private final List<String> warnings = new ArrayList<>();
    private final List<String> caveats = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();

    public void warn(String sentence) {
        warnings.add(sentence);
    }

    /** A warning that undermines the calibration's own figures, and so stands beside them. */
    public void caveat(String sentence) {
        warn(sentence);
        caveats.add(sentence);
    }

    /** A caveat that also makes every forecast from the calibration unreliable. */
    public void doubt(String sentence) {
        caveat(sentence);
        doubts.add(sentence);
    }

    List<String> warnings() {
        return warnings;
    }

    List<String> caveats() {
        return caveats;
    }

    List<String> doubts() {
        return doubts;
    }
}
