package org.plumecast.inversion.internal.observation;

/**
 * A value of a table, before its duplicates are settled and it is given an error.
 *
 * @param observation its {@code sd} is NaN where the file gives none
 * @param date as it was read; empty where the file gives a time
 * @param duplicate whether the file marks its sample as the duplicate of another
 * @param overCalibration whether the laboratory flags it as beyond its calibration
 */
record Measurement(
        SheetReader table,
        Observable output,
        Observation observation,
        String date,
        String written,
        boolean duplicate,
        boolean overCalibration) {
    int line() {
        return observation.line();
    }

    Measurement withValue(double value, String written) {
        return new Measurement(
                table,
                output,
                new Observation(
                        output.name(), observation.time(), value, observation.sd(), false, line(), observation.ownSd()),
                date,
                written,
                duplicate,
                overCalibration);
    }
}
