package org.plumecast.inversion.benchmark;

import java.util.Locale;
import java.util.Map;
import org.plumecast.inversion.internal.worth.GaussianSurvey;

/** Holds data worth and the indices of a Monte Carlo analysis to the exact shares of a {@link GaussianSurvey}, over many seeds. */
public final class WorthBenchmark {
    private WorthBenchmark() {}

    /** @param arguments optionally the runs of each analysis, and the number of seeds */
    public static void main(String[] arguments) {
        int runs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 500;
        int seeds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 100;
        System.out.printf(
                Locale.ROOT,
                "%d runs, %d seeds. For each figure: truth, mean estimate, mean width of the 95 %% interval, and its coverage%n",
                runs,
                seeds);
        GaussianSurvey linear = new GaussianSurvey(GaussianSurvey.LINEAR);
        print("linear", linear.score(runs, seeds, seed -> null));
        print("linear, weighted draws", linear.score(runs, seeds, seed -> GaussianSurvey.offCentre()));
        print(
                "linear, a posterior of 200 points",
                linear.score(runs, seeds, seed -> GaussianSurvey.ofPoints(200, seed)));
        print("square", new GaussianSurvey(u -> u * u).score(runs, seeds, seed -> null));
        print("exceedance of 1 in 9", new GaussianSurvey(u -> u > 1.2 ? 1 : 0).score(runs, seeds, seed -> null));
        print("lognormal, sd of ln 1", new GaussianSurvey(Math::exp).score(runs, seeds, seed -> null));
        print("lognormal, sd of ln 2", new GaussianSurvey(u -> Math.exp(2 * u)).score(runs, seeds, seed -> null));
    }

    private static void print(String title, Map<String, GaussianSurvey.Score> scores) {
        System.out.println(title);
        scores.forEach((name, score) -> System.out.printf(
                Locale.ROOT,
                "  %-7s %.3f %.3f %.3f %3.0f %%%n",
                name,
                score.truth(),
                score.mean(),
                score.width(),
                100 * score.coverage()));
    }
}
