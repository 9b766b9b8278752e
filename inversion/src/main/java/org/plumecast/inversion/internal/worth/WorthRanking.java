package org.plumecast.inversion.internal.worth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;

/** Puts the candidates, their times and the existing wells in the order of their worth. */
final class WorthRanking {
    private static final String SHARE = "variance_reduction";

    /** An existing well whose share is surely below this adds little. */
    private static final double LITTLE = 0.05;

    /** Narrower intervals that overlap show a true tie, which more runs would not break. */
    private static final double WIDE = 0.1;

    /** @param bestTime s, of the sample that is worth most alone; NaN where there is no such */
    private record Ranked(String name, int samples, Estimate share, double bestTime) {
        SummaryEntries entries() {
            return share.entries(SHARE).with("samples", samples);
        }
    }

    private final VarianceReduction reduction;
    private final List<Ranked> candidates = new ArrayList<>();
    private final List<Ranked> wells = new ArrayList<>();
    private final Table times =
            table("sampling_times", Table.Column.text("candidate"), Table.Column.number("time", "s"));

    WorthRanking(VarianceReduction reduction) {
        this.reduction = reduction;
    }

    private static Table table(String name, Table.Column... keys) {
        return new Table(
                name,
                Stream.concat(
                                Stream.of(keys),
                                Stream.of(SHARE, "lower", "upper").map(Table.Column::number))
                        .toList());
    }

    private static void add(Table table, Estimate share, @Nullable Object... keys) {
        table.add(Stream.concat(Arrays.stream(keys), share.cells().stream()).toArray());
    }

    void addCandidate(String name, SampleSeries series) {
        Estimate whole = reduction.by(List.of(series));
        int count = series.cells().size();
        double most = 0;
        double bestTime = Double.NaN;
        for (int k = 0; k < count; k++) {
            Estimate alone = count == 1 ? whole : reduction.by(List.of(series.only(k)));
            Double time = series.cells().get(k).time();
            add(times, alone, name, time);
            if (time != null && alone.value() > most) {
                most = alone.value();
                bestTime = time;
            }
        }
        candidates.add(new Ranked(name, count, whole, bestTime));
        candidates.sort(Comparator.comparingDouble(each -> -each.share().value()));
    }

    void addWell(String name, List<SampleSeries> record) {
        wells.add(new Ranked(
                name,
                record.stream().mapToInt(series -> series.cells().size()).sum(),
                reduction.by(record),
                Double.NaN));
        wells.sort(Comparator.comparingDouble((Ranked each) -> each.share().value())
                .thenComparingDouble(each -> each.share().upper()));
    }

    /** Those that surely add little; where there is none, the last of several. */
    private List<String> leastUseful() {
        List<String> little = wells.stream()
                .filter(well -> well.share().upper() < LITTLE)
                .map(Ranked::name)
                .toList();
        return little.isEmpty() && wells.size() > 1 ? List.of(wells.get(0).name()) : little;
    }

    void addTo(SummaryEntries summary) {
        SummaryEntries ranked = new SummaryEntries();
        candidates.forEach(each -> ranked.with(
                each.name(), each.entries().with("best_time", each.bestTime()).map()));
        summary.with("candidates", ranked.map());
        if (!wells.isEmpty()) {
            SummaryEntries existing = new SummaryEntries();
            wells.forEach(each -> existing.with(each.name(), each.entries().map()));
            summary.with("wells", existing.map()).with("least_useful_wells", leastUseful());
        }
    }

    List<Table> tables() {
        Table ranked = table(
                "candidates",
                Table.Column.text("candidate"),
                Table.Column.integer("rank"),
                Table.Column.integer("samples"));
        candidates.forEach(
                each -> add(ranked, each.share(), each.name(), ranked.rows().size() + 1, each.samples()));
        Table existing = table(
                "wells", Table.Column.text("well"), Table.Column.integer("samples"), Table.Column.flag("least_useful"));
        List<String> least = leastUseful();
        wells.forEach(each -> add(existing, each.share(), each.name(), each.samples(), least.contains(each.name())));
        return wells.isEmpty() ? List.of(ranked, times) : List.of(ranked, times, existing);
    }

    Optional<String> warning() {
        if (candidates.size() < 2) {
            return Optional.empty();
        }
        Estimate first = candidates.get(0).share();
        Estimate second = candidates.get(1).share();
        return second.upper() > first.lower() && first.upper() - first.lower() > WIDE
                ? Optional.of("The intervals are too wide to rank "
                        + candidates.get(0).name() + " against "
                        + candidates.get(1).name() + ". Raise runs: four times as many halves them.")
                : Optional.empty();
    }
}
