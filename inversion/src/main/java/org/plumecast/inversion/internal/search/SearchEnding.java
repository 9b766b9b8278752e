package org.plumecast.inversion.internal.search;

/** Why a search ended. */
public enum SearchEnding {
    MINIMUM(true, "No step is expected to improve the fit."),
    NOISE(true, "What could still be gained is within half a standard error, and lost in the noise of the runs."),
    SHORT(true, "The minimum is expected within one standard error, but the search did not get there."),
    STALLED(false, "The derivatives promise a better fit, but the runs towards it failed or fitted no better."),
    NO_DERIVATIVES(
            false,
            "The runs have no derivatives here, as where they are chaotic, so the search and the intervals rest"
                    + " on slopes between runs 10 % apart. Use the bayesian method."),
    LIMIT(false, "The search used all its iterations."),
    UNPOLISHED(false, "The best member lies more than one standard error from a minimum; set polish to true."),
    REFUTED(false, "A run at the end of an interval fits better, and the search could not settle there."),
    SAMPLED(true, "The sample is worth enough independent draws of the posterior."),
    BUDGET(false, "The budget of runs was spent before the sample was worth enough independent draws."),
    SETTLED(true, "The members fit about as well as the estimate."),
    FITTED(true, "The members fit the data as well as their errors allow."),
    UNFITTED(
            false,
            "The members fit worse than the errors allow, and further assimilations did not mend that. The model misses"
                    + " something, the errors are too small, or the priors are too narrow; try error: estimate, or more members."),
    SCATTERED(false, "Most members fit much worse than the estimate; raise assimilations, or use the bayesian method.");

    private final boolean converged;
    private final String sentence;

    SearchEnding(boolean converged, String sentence) {
        this.converged = converged;
        this.sentence = sentence;
    }

    public boolean converged() {
        return converged;
    }

    public String sentence() {
        return sentence;
    }
}
