package org.plumecast.simulator.internal.flow;

/** The evaluated parts of a model at one moment, by their indices in it. */
public interface EvaluatedModel {
    FlowCell cell(int element);

    Face face(int connection);

    Sources sources();

    SoluteWeights weights();

    Decay decay();

    /** Brings the sources up to date with the cells, for the step between two times. */
    void evaluateSources(double from, double to);
}
