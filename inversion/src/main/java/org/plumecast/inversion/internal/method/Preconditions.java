package org.plumecast.inversion.internal.method;

import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.Observations;

/** What the calibration methods ask of a setting. */
final class Preconditions {
    /** Searches hold the derivatives of every output value at once, in about as much memory as a table of so many measures. */
    static final int DERIVATIVES_HELD = 4;

    private Preconditions() {}

    /** @param drawsFromPriors whether the method samples the priors, which it does even after another calibration */
    static Objections of(Setting setting, Observations observations, ResidualScale residuals, boolean drawsFromPriors) {
        Objections objections = new Objections(
                new Setting(setting.space(), setting.varied(), new int[0], setting.outputs(), setting.seed()));
        Objective.objections(setting, observations, residuals).forEach(reason -> objections.unless(false, reason));
        if (drawsFromPriors) {
            return objections.toSampling();
        }
        setting.space().objections().forEach(reason -> objections.unless(false, reason));
        return objections;
    }

    static void between(Objections objections, String option, int value, int least, int most) {
        objections.unless(value >= least && value <= most, option + " must be from " + least + " to " + most + ".");
    }
}
