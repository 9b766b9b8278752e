package org.plumecast.ensemble.internal.analysis;

/** An analysis that can give no answer, for a reason that a user can act on. */
public sealed class AnalysisFailure extends RuntimeException permits InfrastructureFailure {
    private static final long serialVersionUID = 1L;

    public AnalysisFailure(String reason) {
        super(reason);
    }
}
