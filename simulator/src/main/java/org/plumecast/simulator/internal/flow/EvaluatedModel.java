package org.plumecast.simulator.internal.flow;

/** A model's cells, faces and sources at one moment, by their indices in it. */
public interface EvaluatedModel {
    FlowCell cell(int element);

    Face face(int connection);

    Sources sources();

    SoluteWeights weights();

    Decay decay();

    /** Brings the sources up to date with the cells, for the step between two times. */
    void evaluateSources(double from, double to);
}
