package org.plumecast.simulator.internal.deck;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.rock.PermeabilityLaw;
import org.plumecast.simulator.internal.rock.SaturationLaw;

/** The numbers by which a deck chooses one kind of saturation function. A law is written under its first number. */
record CurveCodes<L extends SaturationLaw>(
        Field code, Field parameters, List<Map.Entry<Integer, L>> laws, String trap) {
    static final CurveCodes<PermeabilityLaw> PERMEABILITY = new CurveCodes<>(
            Field.IRP,
            Field.RP,
            List.of(
                    Map.entry(1, PermeabilityLaw.LINEAR),
                    Map.entry(2, PermeabilityLaw.PICKENS),
                    Map.entry(3, PermeabilityLaw.COREY),
                    Map.entry(4, PermeabilityLaw.GRANT),
                    Map.entry(5, PermeabilityLaw.MOBILE),
                    Map.entry(6, PermeabilityLaw.STONE),
                    Map.entry(7, PermeabilityLaw.PARKER),
                    Map.entry(8, PermeabilityLaw.STONE_COMPLEMENT),
                    Map.entry(9, PermeabilityLaw.FAUST),
                    Map.entry(31, PermeabilityLaw.MOBILE),
                    Map.entry(32, PermeabilityLaw.STONE),
                    Map.entry(33, PermeabilityLaw.PARKER),
                    Map.entry(34, PermeabilityLaw.STONE_COMPLEMENT),
                    Map.entry(35, PermeabilityLaw.POWER),
                    Map.entry(36, PermeabilityLaw.FAUST),
                    Map.entry(106, PermeabilityLaw.FATT_KLIKOFF),
                    Map.entry(107, PermeabilityLaw.VAN_GENUCHTEN),
                    Map.entry(108, PermeabilityLaw.VERMA)),
            "TOUGH2's two-phase functions 6, 7 and 8 are 106, 107 and 108 here");

    static final CurveCodes<CapillaryLaw> CAPILLARY = new CurveCodes<>(
            Field.ICP,
            Field.CP,
            List.of(
                    Map.entry(1, CapillaryLaw.LINEAR),
                    Map.entry(2, CapillaryLaw.PICKENS),
                    Map.entry(3, CapillaryLaw.TRUST),
                    Map.entry(4, CapillaryLaw.MILLY),
                    Map.entry(6, CapillaryLaw.LEVERETT),
                    Map.entry(7, CapillaryLaw.VAN_GENUCHTEN),
                    Map.entry(8, CapillaryLaw.PARKER),
                    Map.entry(9, CapillaryLaw.NONE),
                    Map.entry(31, CapillaryLaw.PARKER),
                    Map.entry(32, CapillaryLaw.PARKER_IN_PASCAL),
                    Map.entry(33, CapillaryLaw.PARKER_LINEAR_END),
                    Map.entry(34, CapillaryLaw.PARKER_CUBIC_END)),
            "TOUGH2's 8, no capillary pressure, is 9 here");

    /** The laws whose number means something else in TOUGH2. */
    private static final Set<SaturationLaw> MISTAKEN = Set.of(
            PermeabilityLaw.STONE, PermeabilityLaw.PARKER, PermeabilityLaw.STONE_COMPLEMENT, CapillaryLaw.PARKER);

    int numberOf(L law) {
        return laws.stream()
                .filter(entry -> entry.getValue() == law)
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    /** Null for a record that chooses none. One with an error gives some curve, so that nothing more is reported. */
    @Nullable
    Curve<L> read(Line line) {
        int number = line.integer(code);
        double[] values = new double[Curve.PARAMETERS];
        Arrays.setAll(values, i -> line.real(parameters, i));
        if (number == 0 && !line.faulty() && Arrays.stream(values).allMatch(value -> value == 0)) {
            return null;
        }
        for (Map.Entry<Integer, L> entry : laws) {
            if (entry.getKey() == number) {
                Curve<L> curve = Curve.of(entry.getValue(), values);
                if (!line.faulty()) {
                    curve.fault().ifPresent(fault -> line.refuse(parameters, explain(number, curve.law(), fault)));
                }
                return curve;
            }
        }
        line.refuse(
                code,
                "there is no function " + number + "; choose one of "
                        + laws.stream().map(entry -> entry.getKey().toString()).collect(Collectors.joining(", ")));
        return Curve.of(laws.get(0).getValue());
    }

    private String explain(int number, L law, String fault) {
        return "function " + number + " is " + law.title() + " (" + String.join(", ", law.parameterNames()) + "): "
                + fault + (MISTAKEN.contains(law) ? "; " + trap : "");
    }
}
