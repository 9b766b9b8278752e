package org.plumecast.inversion.internal.smoother;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.field.StudyFields;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.inversion.internal.smoother.LocalisedUpdate.Block;

/**
 * The unknowns of a smoother's members. Each part has a row for each member.
 *
 * @param scores of the parameters under their priors
 * @param fields as the members' runs take them
 * @param decoys standard normal numbers that change no run, but are moved like parameters. What they lose of their
 *     spread, the ensemble has lost by chance
 */
record MemberStates(double[][] scores, List<List<Realisation>> fields, double[][] decoys) {
    private static final int DECOYS = 100;

    /** The fields are drawn from their priors, and centred so that their mean is not left to chance. */
    static MemberStates founding(double[][] scores, StudyFields fields, long seed) {
        int size = scores.length;
        List<float[][]> drawn = fields.variedFields().stream()
                .map(field -> {
                    float[][] rows = new float[size][];
                    Arrays.setAll(
                            rows,
                            e -> Realisation.Given.of(field.scores(StudyFields.draw(field, ~seed, e)))
                                    .scores());
                    double[] mean = mean(rows);
                    for (float[] row : rows) {
                        for (int i = 0; i < row.length; i++) {
                            row[i] -= (float) mean[i];
                        }
                    }
                    return rows;
                })
                .toList();
        Random random = new Random(new SplittableRandom(~seed).nextLong());
        return new MemberStates(
                scores, realisations(drawn, fields, size), Matrices.of(size, DECOYS, (e, j) -> random.nextGaussian()));
    }

    private static double[] mean(float[][] rows) {
        double[] mean = new double[rows[0].length];
        for (float[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                mean[i] += (double) row[i] / rows.length;
            }
        }
        return mean;
    }

    private static List<List<Realisation>> realisations(List<float[][]> values, StudyFields fields, int size) {
        return IntStream.range(0, size)
                .mapToObj(e -> fields.realisations(k -> new Realisation.Given(values.get(k)[e])))
                .toList();
    }

    /** Of the field with this index in the study, in new arrays. */
    private float[][] scoresOf(int field) {
        return fields.stream()
                .map(own -> ((Realisation.Given) own.get(field)).scores().clone())
                .toArray(float[][]::new);
    }

    MemberStates keeping(int[] members) {
        return new MemberStates(
                Arrays.stream(members).mapToObj(e -> scores[e]).toArray(double[][]::new),
                Arrays.stream(members).mapToObj(fields::get).toList(),
                Arrays.stream(members).mapToObj(e -> decoys[e]).toArray(double[][]::new));
    }

    MemberStates updated(Misfits misfits, double inflation, Random random) {
        return new MemberStates(new KalmanUpdate(scores, misfits).apply(inflation, random), fields, decoys);
    }

    MemberStates updatedLocally(StudyFields study, LocalisedUpdate update) {
        Block parameters = Block.of(scores);
        Block control = Block.of(decoys);
        List<Block> ofFields = study.varied().stream()
                .map(field -> Block.of(scoresOf(field), study.all().get(field)))
                .toList();
        update.apply(
                Stream.concat(Stream.of(parameters, control), ofFields.stream()).toList());
        return new MemberStates(
                parameters.rows(),
                realisations(ofFields.stream().map(Block::values).toList(), study, scores.length),
                control.rows());
    }

    /** The root mean square of the decoys' standard deviations, which began at 1. */
    double decoySpread() {
        double[][] anomalies = Matrices.anomalies(decoys);
        return Math.sqrt(Matrices.sum(anomalies.length, e -> Matrices.dot(anomalies[e], anomalies[e])) / DECOYS);
    }

    /** The root mean square of their means, which should stay at 0. */
    double decoyDrift() {
        return Matrices.norm(Matrices.mean(decoys)) / Math.sqrt(DECOYS);
    }
}
