package org.plumecast.ensemble.internal.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * What an analysis tells the report of itself. It is stored with the results, so the report needs no list of methods.
 *
 * @param title names the method inside a sentence, such as "a genetic search"
 * @param labels what the topic's chapter needs; each topic's factory asks for its own
 */
public record MethodDescription(Topic topic, String title, Map<String, String> labels) {
    /** Its key in an entry of the manifest's {@code analyses}. */
    public static final String KEY = "description";

    private static final String SPREAD = "spread";
    private static final String SAMPLED = "sampled";
    private static final String ITERATION = "iteration";
    private static final String MEASURE = "measure";

    /** A forecast whose spread is that of many runs. */
    public static MethodDescription sampledRisk(String title) {
        return new MethodDescription(Topic.RISK, title, Map.of(SPREAD, SAMPLED));
    }

    /** A forecast whose spread comes from derivatives. */
    public static MethodDescription linearRisk(String title) {
        return new MethodDescription(Topic.RISK, title, Map.of(SPREAD, "linear"));
    }

    public static MethodDescription decision(String title) {
        return new MethodDescription(Topic.DECISION, title, Map.of());
    }

    /** @param iteration what the method calls one of its iterations, as the title of an axis */
    public static MethodDescription calibration(String title, String iteration) {
        return new MethodDescription(Topic.CALIBRATION, title, Map.of(ITERATION, iteration));
    }

    public static MethodDescription sensitivity(String title, SensitivityMeasure measure) {
        return new MethodDescription(Topic.SENSITIVITY, title, Map.of(MEASURE, word(measure)));
    }

    /** @throws Refusal where a later release wrote a topic that this one lacks */
    public static MethodDescription read(JsonNode stored) {
        Map<String, String> labels = new HashMap<>();
        stored.path("labels").forEachEntry((key, label) -> labels.put(key, label.asText()));
        return new MethodDescription(
                constant(Topic.class, stored.path("topic").asText()),
                stored.path("title").asText(),
                labels);
    }

    /** As {@link #read} takes it. */
    public Map<String, Object> entries() {
        return new SummaryEntries()
                .with("topic", word(topic))
                .with("title", title)
                .with("labels", new TreeMap<>(labels))
                .map();
    }

    /** Whether it is a forecast from many runs. */
    public boolean isSampled() {
        return SAMPLED.equals(labels.get(SPREAD));
    }

    /** Of a calibration. */
    public String iteration() {
        return labels.getOrDefault(ITERATION, "");
    }

    /** Of a sensitivity analysis. */
    public SensitivityMeasure measure() {
        return constant(SensitivityMeasure.class, labels.getOrDefault(MEASURE, ""));
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static <E extends Enum<E>> E constant(Class<E> type, String word) {
        return EnumSet.allOf(type).stream()
                .filter(constant -> word(constant).equals(word))
                .findFirst()
                .orElseThrow(() ->
                        new Refusal("this release cannot report on \"" + word + "\"; use the one that ran the study"));
    }
}
