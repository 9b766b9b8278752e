package org.plumecast.ensemble.internal.analysis;

import java.util.LinkedHashMap;
import java.util.Map;

/** Builds a map of a summary, in the order written. */
public final class SummaryEntries {
    private final Map<String, Object> map = new LinkedHashMap<>();

    public SummaryEntries with(String key, Object value) {
        map.put(key, value);
        return this;
    }

    public Map<String, Object> map() {
        return map;
    }
}
