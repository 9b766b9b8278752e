package org.plumecast.simulator.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class MassTallyTest {
    @Test
    void theErrorIsRelativeToAllThatThereHasBeen() {
        MassTally tally = new MassTally(6);
        tally.enter(4);
        tally.enter(-3);
        tally.enterDecay(2);
        assertEquals(0, tally.relativeError(5, 0));
        assertEquals(0.05, tally.relativeError(4.5, 0));
        assertEquals(0.005, tally.relativeError(5.5, 100));
        assertEquals(0, new MassTally(0).relativeError(0, 0));
    }

    @Test
    void aCopyKeepsItsOwnAccount() {
        MassTally tally = new MassTally(1);
        tally.enterDecay(0.25);
        MassTally copy = tally.copy();
        copy.enter(1);
        assertEquals(0, copy.relativeError(1.75, 0));
        assertEquals(0, tally.relativeError(0.75, 0));
    }
}
