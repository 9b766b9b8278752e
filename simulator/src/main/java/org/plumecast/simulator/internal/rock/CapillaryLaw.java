package org.plumecast.simulator.internal.rock;

import java.util.List;
import java.util.Optional;

/** The capillary pressure functions. In the two-phase ones NAPL is at the gas pressure. */
public enum CapillaryLaw implements SaturationLaw {
    LINEAR("linear", "pmax", "swr", "sws"),
    PICKENS("Pickens", "p0", "swr", "s0", "x"),
    TRUST("TRUST", "p0", "swr", "eta", "pe", "pmax"),
    MILLY("Milly", "swr"),
    LEVERETT("Leverett", "p0", "swr"),
    VAN_GENUCHTEN("van Genuchten", "m", "swr", "inverse_p0", "pmax", "sws"),
    PARKER("Parker et al., three-phase", "sm", "n", "alpha_gn", "alpha_nw"),
    PARKER_IN_PASCAL("Parker et al., three-phase, strengths in Pa", "sm", "n", "p_gn", "p_nw"),
    PARKER_LINEAR_END("Parker et al., three-phase, linear taper", "sm", "n", "alpha_gn", "alpha_nw"),
    PARKER_CUBIC_END("Parker et al., three-phase, cubic taper", "sm", "n", "alpha_gn", "alpha_nw"),
    NONE("none");

    private final String title;
    private final List<String> parameterNames;

    CapillaryLaw(String title, String... parameterNames) {
        this.title = title;
        this.parameterNames = List.of(parameterNames);
    }

    CapillaryPressure function(Curve<?> curve) {
        return switch (this) {
            case LINEAR -> new LinearCapillary(curve.get("pmax"), curve.get("swr"), curve.get("sws"));
            case PICKENS -> new PickensCapillary(curve.get("p0"), curve.get("swr"), curve.get("s0"), curve.get("x"));
            case TRUST ->
                new TrustCapillary(
                        curve.get("p0"), curve.get("swr"), curve.get("eta"), curve.get("pe"), curve.get("pmax"));
            case MILLY -> new MillyCapillary(curve.get("swr"));
            case LEVERETT -> new LeverettCapillary(curve.get("p0"), curve.get("swr"));
            case VAN_GENUCHTEN ->
                new VanGenuchtenCapillary(
                        curve.get("m"), curve.get("swr"), curve.get("inverse_p0"), curve.get("pmax"), curve.get("sws"));
            case PARKER -> ParkerCapillary.withAlphas(curve, ParkerCapillary.Taper.NONE);
            case PARKER_LINEAR_END -> ParkerCapillary.withAlphas(curve, ParkerCapillary.Taper.LINEAR);
            case PARKER_CUBIC_END -> ParkerCapillary.withAlphas(curve, ParkerCapillary.Taper.CUBIC);
            case PARKER_IN_PASCAL -> ParkerCapillary.inPascal(curve);
            case NONE -> new NoCapillarity();
        };
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public List<String> parameterNames() {
        return parameterNames;
    }

    @Override
    public Optional<String> fault(Curve<?> curve) {
        return function(curve).fault();
    }
}
