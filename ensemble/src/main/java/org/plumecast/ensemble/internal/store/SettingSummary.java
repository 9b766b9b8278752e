package org.plumecast.ensemble.internal.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.Prior;

/** Describes an analysis's setting in its stored results, so that they can be read without the study file. */
public final class SettingSummary {
    private SettingSummary() {}

    static <T> Map<String, String> units(List<T> items, Function<T, String> name, Function<T, String> unit) {
        Map<String, String> units = new LinkedHashMap<>();
        items.forEach(item -> units.put(name.apply(item), unit.apply(item)));
        return units;
    }

    static Map<String, String> outputUnits(Setting setting) {
        return units(setting.outputs().series(), OutputLayout.Series::name, OutputLayout.Series::unit);
    }

    static Map<String, Object> parameters(Setting setting) {
        Map<String, Object> all = new LinkedHashMap<>();
        for (int i = 0; i < setting.space().parameters().size(); i++) {
            Parameter parameter = setting.space().parameters().get(i);
            all.put(
                    parameter.name(),
                    describe(parameter)
                            .with("varied", setting.varies(i))
                            .with("inherited", setting.inherits(i))
                            .map());
        }
        return all;
    }

    /** Its unit, start, bounds, scale and prior. */
    public static SummaryEntries describe(Parameter parameter) {
        SummaryEntries entry = new SummaryEntries()
                .with("unit", parameter.unit())
                .with("start", parameter.start())
                .with("lower", parameter.lower())
                .with("upper", parameter.upper())
                .with("scale", parameter.scale().name().toLowerCase(Locale.ROOT));
        Prior prior = parameter.prior();
        return prior == null ? entry : entry.with("prior", describe(prior));
    }

    private static Map<String, Object> describe(Prior prior) {
        SummaryEntries entry = new SummaryEntries();
        if (prior instanceof Prior.Normal p) {
            entry.with("type", "normal").with("mean", p.mean()).with("sd", p.sd());
        } else if (prior instanceof Prior.LogNormal p) {
            entry.with("type", "lognormal").with("median", p.median()).with("sd_log10", p.sdLog10());
        } else if (prior instanceof Prior.Uniform p) {
            entry.with("type", "uniform").with("low", p.low()).with("high", p.high());
        } else if (prior instanceof Prior.LogUniform p) {
            entry.with("type", "loguniform").with("low", p.low()).with("high", p.high());
        } else if (prior instanceof Prior.Triangular p) {
            entry.with("type", "triangular")
                    .with("low", p.low())
                    .with("mode", p.mode())
                    .with("high", p.high());
        }
        return entry.map();
    }
}
