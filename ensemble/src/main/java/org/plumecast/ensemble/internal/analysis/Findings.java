package org.plumecast.ensemble.internal.analysis;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.sampling.Posterior;

/**
 * The conclusions of an analysis.
 *
 * @param summary the method's own keys of {@code summary.json}, in order: maps, lists, text, numbers and booleans
 * @param warnings whole sentences, in plain words
 */
public record Findings(
        Map<String, Object> summary,
        List<Table> tables,
        List<String> warnings,
        @Nullable Posterior posterior) {
    /** The summary's key for the warnings that undermine the answers: a list of sentences, shown beside each answer. */
    public static final String CAVEATS = "caveats";
}
