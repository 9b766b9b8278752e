package org.plumecast.simulator.internal.rock;

import java.util.List;
import java.util.Optional;

/** The relative permeability functions. In the two-phase ones NAPL does not move. */
public enum PermeabilityLaw implements SaturationLaw {
    LINEAR("linear", "swr", "sgr", "sws", "sgs", "snr", "sns"),
    PICKENS("power law of Pickens", "n"),
    COREY("Corey", "swr", "sgr"),
    GRANT("Grant", "swr", "sgr"),
    MOBILE("all phases perfectly mobile"),
    FATT_KLIKOFF("Fatt and Klikoff", "swr"),
    VAN_GENUCHTEN("van Genuchten-Mualem", "m", "swr", "sws", "sgr"),
    VERMA("Verma", "swr", "sws", "a", "b", "c"),
    STONE("modified Stone I, three-phase", "swr", "snr", "sgr", "n"),
    STONE_COMPLEMENT("modified Stone I, three-phase, gas as the complement of the liquids", "swr", "snr", "sgr", "n"),
    PARKER("Parker et al., three-phase", "sm", "n"),
    FAUST("Faust, water and NAPL"),
    POWER("three-phase power law", "swr", "snr", "sgr", "n");

    private final String title;
    private final List<String> parameterNames;

    PermeabilityLaw(String title, String... parameterNames) {
        this.title = title;
        this.parameterNames = List.of(parameterNames);
    }

    RelativePermeability function(Curve<?> curve) {
        return switch (this) {
            case LINEAR ->
                new LinearPermeability(
                        curve.get("swr"),
                        curve.get("sgr"),
                        curve.get("sws"),
                        curve.get("sgs"),
                        curve.get("snr"),
                        curve.get("sns"));
            case PICKENS -> new PickensPermeability(curve.get("n"));
            case COREY -> new CoreyPermeability(curve.get("swr"), curve.get("sgr"));
            case GRANT -> new GrantPermeability(curve.get("swr"), curve.get("sgr"));
            case MOBILE -> new PerfectMobility();
            case FATT_KLIKOFF -> new FattKlikoffPermeability(curve.get("swr"));
            case VAN_GENUCHTEN ->
                new MualemPermeability(curve.get("m"), curve.get("swr"), curve.get("sws"), curve.get("sgr"));
            case VERMA ->
                new VermaPermeability(
                        curve.get("swr"), curve.get("sws"), curve.get("a"), curve.get("b"), curve.get("c"));
            case STONE, STONE_COMPLEMENT ->
                new StonePermeability(
                        curve.get("swr"), curve.get("snr"), curve.get("sgr"), curve.get("n"), this == STONE_COMPLEMENT);
            case PARKER -> new ParkerPermeability(curve.get("sm"), curve.get("n"));
            case FAUST -> new FaustPermeability();
            case POWER -> new PowerPermeability(curve.get("swr"), curve.get("snr"), curve.get("sgr"), curve.get("n"));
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
