package org.plumecast.ensemble.internal.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.diagnosis.RunWarning;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.site.Remark;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteAdvice;
import org.plumecast.simulator.internal.site.SiteModel;
import org.plumecast.simulator.internal.site.SiteNumber;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;

/** A study's bindings, resolved against its site. A target is {@code site.} and the path of a number in the file. */
public final class SiteTargets implements Parameterisation {
    private static final String PREFIX = "site.";
    private static final String ALL = "*";

    /**
     * A time that a parameter sets is put off by this share of the run, times the parameter's place in the list. It
     * then falls on no other time at which a step must end, and can be nudged without the steps changing their order.
     */
    private static final double TIME_APART = 1e-7;

    /** A position is nudged by a share of the narrowest cell, but on a map by at least so many of its last digits. */
    private static final double LAST_DIGITS = 1e5;

    private static final double ANGLE_NUDGE = 1e-5;

    private final Site site;
    private final Model model;
    private final List<Binding> bindings;

    /** Every number of the site, with its value. */
    private final Map<SiteNumber, Double> numbers = new LinkedHashMap<>();

    /** For each binding. */
    private final List<List<SiteNumber>> targets;

    /** For each number that is set, the bindings that do so: one that replaces it, then the factors. */
    private final Map<SiteNumber, List<Integer>> setters = new HashMap<>();

    /** The same for a scenario's bindings. */
    private final Map<SiteNumber, List<Integer>> overrulers = new HashMap<>();

    /** @throws Refusal where a target is unknown, or two bindings replace the same thing */
    public SiteTargets(Site site, Model model, List<Binding> bindings) {
        this.site = site;
        this.model = model;
        this.bindings = bindings;
        site.walk((number, value, stated) -> {
            numbers.put(number, value);
            return OptionalDouble.empty();
        });
        targets = bindings.stream()
                .map(binding ->
                        binding.targets().stream().flatMap(this::resolve).toList())
                .toList();
        for (int k = 0; k < bindings.size(); k++) {
            for (SiteNumber number : targets.get(k)) {
                List<Integer> own = (bindings.get(k).overrules() ? overrulers : setters)
                        .computeIfAbsent(number, same -> new ArrayList<>());
                boolean factor = bindings.get(k).factor();
                Refusal.unless(
                        !own.contains(k)
                                && (factor
                                        || own.isEmpty()
                                        || bindings.get(own.get(0)).factor()),
                        PREFIX + number.name() + " is set twice; set it once, or make the second a factor");
                own.add(factor ? own.size() : 0, k);
            }
        }
        requireOneDecay(setters.keySet());
        requireOneDecay(overrulers.keySet());
    }

    private static void requireOneDecay(Set<SiteNumber> set) {
        Set<List<String>> decaying = new HashSet<>();
        for (SiteNumber number : set) {
            Refusal.unless(
                    !number.name().matches(".*\\.(half_life|decay_rate)")
                            || decaying.add(
                                    number.path().subList(0, number.path().size() - 1)),
                    "a chemical's half_life and decay_rate are one thing; set only one of them");
        }
    }

    private Stream<SiteNumber> resolve(String target) {
        Refusal.unless(
                target.startsWith(PREFIX) || target.startsWith("chemical.") || target.startsWith("daughters."),
                "the model is a site, so a target is the path of a number in its file, as in " + PREFIX + "soils."
                        + site.soils().get(0).name() + ".conductivity");
        String path = target.startsWith(PREFIX) ? target.substring(PREFIX.length()) : target;
        Refusal.unless(
                !path.matches("(grid|end|times|start_date)(\\..*)?"),
                "the grid and the run's own times cannot be parameters");
        List<SiteNumber> found = numbers.keySet().stream()
                .filter(number -> path.equals(number.name()) || path.equals(withAnyOwner(number)))
                .toList();
        if (found.isEmpty()) {
            throw new Refusal(Suggestion.unknown(
                    "number of the site",
                    PREFIX + path,
                    numbers.keySet().stream()
                            .map(number -> PREFIX + number.name())
                            .toList()));
        }
        return found.stream();
    }

    private static String withAnyOwner(SiteNumber number) {
        List<String> path = new ArrayList<>(number.path());
        if (path.size() > 2) {
            path.set(1, ALL);
        }
        return String.join(".", path);
    }

    /** The numbers that a parameter sets. */
    public List<SiteNumber> numbersOf(int parameter) {
        return targets.get(parameter);
    }

    @Override
    public Description describe(int parameter) {
        return Description.of(
                bindings.get(parameter),
                targets.get(parameter).stream().mapToDouble(number -> numbers.getOrDefault(number, Double.NaN)),
                targets.get(parameter).stream().map(SiteNumber::unit));
    }

    /** The site with these values set. It may have faults. */
    public Site siteAt(double[] values) {
        Site drawn = set(site, setters, values);
        return overrulers.isEmpty() ? drawn : set(drawn, overrulers, values);
    }

    private Site set(Site from, Map<SiteNumber, List<Integer>> by, double[] values) {
        return from.walk((number, old, stated) -> {
            List<Integer> own = by.get(number);
            if (own == null) {
                return OptionalDouble.empty();
            }
            double value = old;
            for (int k : own) {
                value = bindings.get(k).factor() ? value * values[k] : values[k];
            }
            boolean putOff = number.kind() == SiteNumber.Kind.MOMENT
                    && value >= 0
                    && !bindings.get(own.get(0)).overrules();
            return OptionalDouble.of(putOff ? value + (own.get(0) + 1) * TIME_APART * site.end() : value);
        });
    }

    @Override
    public List<Model> apply(double[] values) {
        Refusal.unless(Arrays.stream(values).allMatch(Double::isFinite), "a value is not a finite number");
        return List.of(SiteModel.ofChanged(siteAt(values), site, model));
    }

    @Override
    public boolean touches(int stage) {
        return true;
    }

    @Override
    public double nudge(int parameter, double value) {
        SiteNumber number = targets.get(parameter).get(0);
        boolean factor = bindings.get(parameter).factor();
        if (isSoilOutline(number)) {
            return 0;
        }
        double own = switch (number.kind()) {
            case MOMENT -> TIME_APART * site.end() / 5;
            case POSITION -> Math.max(NUDGE * site.grid().narrowestCell(), LAST_DIGITS * Math.ulp(value));
            case ANGLE -> ANGLE_NUDGE;
            default -> 0;
        };
        if (own == 0) {
            return Parameterisation.nudgeIn(factor ? "" : number.unit(), value);
        }
        return factor ? own / Math.max(1, Math.abs(numbers.getOrDefault(number, 1.0))) : own;
    }

    /** A soil takes whole cells. */
    private static boolean isSoilOutline(SiteNumber number) {
        return number.kind() == SiteNumber.Kind.POSITION && number.path().get(0).equals("soils");
    }

    /** What is merely unusual has been said when the site was read. */
    @Override
    public List<RunWarning> doubts(double[] values, Model changed) {
        return SiteAdvice.of(siteAt(values), changed.mesh()).stream()
                .filter(Remark::undermines)
                .map(remark -> new RunWarning(remark.toString().replaceAll("is [0-9.]+ ", ""), "site." + remark, true))
                .toList();
    }
}
