package org.plumecast.simulator.internal.deck;

/** The block MULTI: which balances are solved. */
record Equations(boolean voc, boolean isothermal) {
    static final Equations DEFAULT = new Equations(true, false);
    static final int PHASES = 3;
    static final int SECONDARY_PARAMETERS = 6;

    private static final String WATER_AND_AIR = ". If this is a deck of water and air (EOS3), set NPH = 3 and NB = 6;"
            + " write a state with gas as P, water saturation, T, and one without as P, 50 + the mass fraction of air, T;"
            + " and choose IRP and ICP again, since their numbers differ (docs/deck.md)";

    static Equations read(Lines lines) {
        Line line = lines.record(Field.NK);
        int components = orDefault(line.integer(Field.NK), 3);
        int equations = orDefault(line.integer(Field.NEQ), components + 1);
        int phases = orDefault(line.integer(Field.NPH), PHASES);
        int secondary = orDefault(line.integer(Field.NB), SECONDARY_PARAMETERS);
        if (line.faulty()) {
            return DEFAULT;
        }
        if (components < 2 || components > 3 || phases != PHASES || secondary != SECONDARY_PARAMETERS) {
            line.refuseAsForeign("block MULTI gives NK = " + components + ", NPH = " + phases + " and NB = " + secondary
                    + ", as for another TOUGH module; T2VOC has NK = 2 or 3, NPH = 3 and NB = 6"
                    + (components == 2 && phases == 2 ? WATER_AND_AIR : ""));
        }
        line.require(
                equations == components || equations == components + 1,
                Field.NEQ,
                "must be NK (isothermal) or NK + 1 (with heat)");
        return new Equations(components == 3, equations == components);
    }

    private static int orDefault(int value, int fallback) {
        return value == 0 ? fallback : value;
    }
}
