package org.plumecast.ensemble.internal.execution;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.SparkConf;
import org.apache.spark.internal.config.ConfigEntry;
import org.plumecast.simulator.internal.text.Refusal;

/** Has Spark judge the values of its settings before anything runs. It would otherwise meet each when it needs it. */
final class SparkSettings {
    /** Spark registers a setting when the object that declares it is loaded. */
    private static final List<String> DECLARATIONS = List.of("package$", "Network$", "UI$", "Kryo$", "Status$");

    private SparkSettings() {}

    /** @throws Refusal at the first that is not valid */
    static void check(Map<String, String> settings) {
        QuietLog.install();
        for (String name : DECLARATIONS) {
            try {
                Class.forName(ConfigEntry.class.getPackageName() + "." + name);
            } catch (ClassNotFoundException anotherSpark) {
                return;
            }
        }
        SparkConf conf = new SparkConf(false);
        settings.forEach(conf::set);
        settings.forEach((key, value) -> {
            ConfigEntry<?> entry = ConfigEntry.findEntry(key);
            try {
                if (entry != null) {
                    conf.get(entry);
                }
            } catch (RuntimeException e) {
                throw new Refusal("--conf " + key + ": "
                        + Objects.requireNonNullElse(e.getMessage(), "\"" + value + "\" is not valid")
                                .replaceAll("^\\[[A-Z_.]+] | SQLSTATE.*", ""));
            }
        });
    }
}
