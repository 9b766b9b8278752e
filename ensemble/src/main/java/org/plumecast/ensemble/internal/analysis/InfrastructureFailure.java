package org.plumecast.ensemble.internal.analysis;

/** The disk or the cluster gave out, through no fault of the analysis. The same command resumes. */
public final class InfrastructureFailure extends AnalysisFailure {
    private static final long serialVersionUID = 1L;

    public InfrastructureFailure(String reason, Throwable cause) {
        super(reason + ". The finished runs are kept: the same command resumes.");
        initCause(cause);
    }
}
