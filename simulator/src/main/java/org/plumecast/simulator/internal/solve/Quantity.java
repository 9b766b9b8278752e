package org.plumecast.simulator.internal.solve;

/** What can be read in an element: Tables 6 and 7 of LBL-36400 under their own names, then the mass of VOC and the hydraulic head. */
public enum Quantity {
    P("Pa"),
    T("C"),
    SO(""),
    SW(""),
    SG(""),
    PVOC("Pa"),
    PAIR("Pa"),
    PSATO("Pa"),
    PSATW("Pa"),
    PCO("Pa"),
    PCW("Pa"),
    CVOCGAS("kg/m3"),
    CVOCAQ("kg/m3"),
    DGAS("kg/m3"),
    DNAPL("kg/m3"),
    VISGAS("Pa s"),
    VISNAPL("Pa s"),
    DIFFO("m2/s"),
    DIFFW("m2/s"),
    KRGAS(""),
    KRAQ(""),
    KRNAPL(""),
    VOC_MASS("kg"),
    HEAD("m");

    private final String unit;

    Quantity(String unit) {
        this.unit = unit;
    }

    public String unit() {
        return unit;
    }
}
