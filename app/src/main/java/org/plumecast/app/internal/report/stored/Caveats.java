package org.plumecast.app.internal.report.stored;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.plumecast.ensemble.internal.analysis.Findings;

/** The warnings that undermine an analysis's answers, and so stand beside each of them. */
public final class Caveats {
    /** The count of runs before a warning of the simulator, in which alone two analyses' sentences may differ. */
    private static final Pattern TALLY = Pattern.compile("^In [^:]* runs?\\b[^:]*: ");

    private Caveats() {}

    /**
     * An analysis's own, and those of the analyses that it starts from. A calibration that fits every parameter of the
     * one before it again owes that one only a start, and carries nothing of it.
     *
     * @param manifest of the result folder
     * @param summaries gives an analysis's summary by its name, or a missing node
     */
    public static List<String> of(String analysis, JsonNode manifest, Function<String, JsonNode> summaries) {
        Map<String, String> starts = new HashMap<>();
        manifest.path("analyses")
                .forEach(entry -> starts.put(
                        entry.path("name").asText(), entry.path("from").asText()));
        Map<String, String> caveats = new LinkedHashMap<>();
        Set<String> fittedSince = new HashSet<>();
        for (String name = analysis; name != null; name = starts.remove(name)) {
            JsonNode summary = summaries.apply(name);
            boolean matters = fittedSince.addAll(StoredAnalysis.keys(summary.path("parameters")));
            if (matters || name.equals(analysis)) {
                StoredAnalysis.texts(summary.path(Findings.CAVEATS))
                        .forEach(caveat ->
                                caveats.putIfAbsent(TALLY.matcher(caveat).replaceFirst(""), caveat));
            }
        }
        return List.copyOf(caveats.values());
    }
}
