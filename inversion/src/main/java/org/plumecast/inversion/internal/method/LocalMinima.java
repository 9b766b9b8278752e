package org.plumecast.inversion.internal.method;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.inversion.internal.errors.EstimatedErrors;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.LinearisedResiduals;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.search.LevenbergMarquardtSearch;
import org.plumecast.inversion.internal.search.MultiStartSearch;
import org.plumecast.inversion.internal.search.SearchIterate;

/**
 * The ends of Levenberg-Marquardt searches from several starts. Where parts of the errors are estimated, searching and
 * estimating take turns until the errors settle.
 *
 * @param search under the errors as they were last estimated
 * @param descents best first
 */
record LocalMinima(MultiStartSearch search, List<LevenbergMarquardtSearch> descents, EstimatedErrors errors) {
    private static final int MOST_TURNS = 5;

    /** A minimum whose objective is higher than the least by more than this has no say in the errors. */
    private static final double PLAUSIBLE = 20;

    private static final int MOST_HEARD = 3;

    static LocalMinima from(List<double[]> starts, LevenbergMarquardtSearch.Limits limits, MultiStartSearch first) {
        Objective stated = first.objective();
        LocalMinima minima = new LocalMinima(first, first.from(starts, limits), stated);
        for (int turn = 0; turn < MOST_TURNS && EstimatedErrors.areIn(stated); turn++) {
            MultiStartSearch search = first.of(minima.errors.objective());
            LocalMinima before = minima;
            minima = new LocalMinima(search, search.carryOn(before.descents, limits), stated);
            if (minima.errors.isNear(before.errors)) {
                break;
            }
        }
        return minima;
    }

    private LocalMinima(MultiStartSearch search, List<LevenbergMarquardtSearch> descents, Objective stated) {
        this(
                search,
                descents,
                new EstimatedErrors(
                        stated,
                        distinct(descents, PLAUSIBLE).stream()
                                .limit(MOST_HEARD)
                                .map(LinearisedResiduals::point)
                                .toList()));
    }

    /** Those within so much of the least objective, but for any that lies within a standard error of a better one. */
    static List<LinearisedResiduals> distinct(List<LevenbergMarquardtSearch> descents, double within) {
        List<LinearisedResiduals> kept = new ArrayList<>();
        for (LevenbergMarquardtSearch descent : descents) {
            FitPoint end = descent.result().point();
            if (end.objective() <= descents.get(0).result().point().objective() + within
                    && kept.stream()
                            .allMatch(better -> Matrices.norm(Matrices.times(
                                            better.information(),
                                            Matrices.of(
                                                    end.x().length,
                                                    j -> end.x()[j]
                                                            - better.point().x()[j])))
                                    > 1)) {
                kept.add(descent.result());
            }
        }
        return kept;
    }

    List<FitPoint> ends() {
        return descents.stream().map(descent -> descent.result().point()).toList();
    }

    /** Of every search, in the order of their starts, with the first replaced by one that went on from it. */
    List<SearchIterate> path(LevenbergMarquardtSearch best) {
        return Stream.concat(Stream.of(best), descents.stream().skip(1))
                .flatMap(descent -> descent.path().stream())
                .sorted(Comparator.comparingInt(SearchIterate::start))
                .toList();
    }
}
