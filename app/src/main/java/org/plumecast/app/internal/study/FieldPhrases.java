package org.plumecast.app.internal.study;

import java.util.stream.Collectors;
import org.plumecast.ensemble.internal.field.FieldDefinition;
import org.plumecast.ensemble.internal.run.MapLayout;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.Decimals;

/** A study's fields and maps in plain words. */
public final class FieldPhrases {
    private FieldPhrases() {}

    public static String of(FieldDefinition field, Plan plan) {
        Unit length = plan.display().conventions().length();
        return "a lognormal factor on " + field.property().label()
                + (field.rocks().isEmpty() ? "" : " in " + String.join(", ", field.rocks()))
                + ", with sd_log10 " + Decimals.brief(field.sdLog10())
                + " (95 % of cells within a factor of "
                + Decimals.brief(Decimals.rounded(Math.pow(10, Gaussian.quantile(0.975) * field.sdLog10()), 2))
                + "); " + field.covariance().label() + " covariance with lengths of "
                + field.lengths().stream()
                        .map(each -> Decimals.brief(length.fromSi(each)))
                        .collect(Collectors.joining(", "))
                + " " + length.name()
                + (field.data().isEmpty()
                        ? ""
                        : "; conditioned on " + field.data().size()
                                + (field.data().size() == 1 ? " value" : " values"));
    }

    public static String of(MapLayout map) {
        String unit = map.unit().isEmpty() ? "" : " " + map.unit();
        Double limit = map.limit();
        return map.quantity() + (map.species() == null ? "" : " of " + map.species()) + " in each cell"
                + (limit != null ? ", against " + Decimals.brief(limit) + unit : unit.isEmpty() ? "" : ", in" + unit);
    }
}
