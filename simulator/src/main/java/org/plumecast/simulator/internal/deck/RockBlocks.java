package org.plumecast.simulator.internal.deck;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.rock.PermeabilityLaw;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.rock.Rock.Property;
import org.plumecast.simulator.internal.text.Suggestion;

/** The blocks ROCKS and RPCAP, and DISPE, which is ours. */
final class RockBlocks {
    /** Where a property of a rock stands. */
    record Slot(Field field, int index, Property property) {}

    static final List<Slot> FIRST_RECORD = List.of(
            new Slot(Field.DROK, 0, Property.DENSITY),
            new Slot(Field.POR, 0, Property.POROSITY),
            new Slot(Field.PER, 0, Property.PERMEABILITY_X),
            new Slot(Field.PER, 1, Property.PERMEABILITY_Y),
            new Slot(Field.PER, 2, Property.PERMEABILITY_Z),
            new Slot(Field.CWET, 0, Property.CONDUCTIVITY_WET),
            new Slot(Field.SPHT, 0, Property.SPECIFIC_HEAT));
    static final List<Slot> SECOND_RECORD = List.of(
            new Slot(Field.COM, 0, Property.COMPRESSIBILITY),
            new Slot(Field.EXPAN, 0, Property.EXPANSIVITY),
            new Slot(Field.CDRY, 0, Property.CONDUCTIVITY_DRY),
            new Slot(Field.TORTX, 0, Property.TORTUOSITY),
            new Slot(Field.GK, 0, Property.KLINKENBERG),
            new Slot(Field.FOC, 0, Property.FOC));

    static final List<Slot> DISPERSIVITIES = List.of(
            new Slot(Field.ALPHAL, 0, Property.DISPERSIVITY),
            new Slot(Field.ALPHAT, 0, Property.DISPERSIVITY_TRANSVERSE),
            new Slot(Field.ALPHAV, 0, Property.DISPERSIVITY_VERTICAL));

    /** The name of a record that is no rock, but puts the elements' permeability modifiers in force. */
    static final String SEED = "SEED";

    /** Far above any gravel: more is a value in darcy, or one that has lost its exponent. */
    private static final double LARGEST_LIKELY_PERMEABILITY = 1e-5;

    private record Curves(
            @Nullable Curve<PermeabilityLaw> permeability,
            @Nullable Curve<CapillaryLaw> capillary) {
        static final Curves NONE = new Curves(null, null);

        static Curves read(Lines lines, String subject) {
            return new Curves(
                    CurveCodes.PERMEABILITY.read(lines.record(Field.IRP).about(subject)),
                    CurveCodes.CAPILLARY.read(lines.record(Field.ICP).about(subject)));
        }
    }

    private record Entry(Line line, Rock rock, Curves curves) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Integer> indices = new LinkedHashMap<>();
    private final List<Line> dispersivities = new ArrayList<>();
    private Curves defaults = Curves.NONE;
    private double aqueousDiffusivity;
    private @Nullable Line seed;

    /** Of the rocks before it. */
    private int beforeSeed = Integer.MAX_VALUE;

    private @Nullable Line accurateTransport;

    void readRocks(Lines lines) {
        while (lines.hasRecord()) {
            Line line = lines.record(Field.MAT);
            String name = line.label(Field.MAT);
            String subject = "rock " + name;
            if (name.equals(SEED)) {
                readSeed(line.about(subject), lines);
                continue;
            }
            line.require(!name.isEmpty(), Field.MAT, "a rock needs a name");
            Integer earlier = indices.putIfAbsent(name, entries.size());
            if (earlier != null) {
                line.refuse(
                        Field.MAT,
                        subject + " is already defined in line "
                                + entries.get(earlier).line().number());
            }
            int more = line.about(subject).integer(Field.NAD);
            Rock rock = new Rock(name, Curve.of(PermeabilityLaw.MOBILE), Curve.of(CapillaryLaw.NONE));
            rock = read(line, FIRST_RECORD, rock);
            if (more >= 1) {
                rock = read(lines.record(Field.COM).about(subject), SECOND_RECORD, rock);
            }
            entries.add(new Entry(line, rock, more >= 2 ? Curves.read(lines, subject) : Curves.NONE));
        }
    }

    private void readSeed(Line line, Lines lines) {
        line.require(seed == null, Field.MAT, "may be given only once");
        seed = line;
        beforeSeed = entries.size();
        String random =
                "asks for random modifiers, which are not supported; leave it blank and give PMX, or use a study's fields";
        line.require(line.real(Field.DROK) == 0, Field.DROK, random);
        line.require(line.real(Field.POR) == 0, Field.POR, random);
        line.require(
                line.real(Field.PER, 1) == 0,
                Field.PER,
                1,
                "a shift of the modifiers is not supported; subtract it from PMX");
        int more = line.integer(Field.NAD);
        for (Field unused : List.of(Field.COM, Field.IRP, Field.ICP).subList(0, more >= 2 ? 3 : Math.max(0, more))) {
            lines.record(unused);
        }
    }

    /** The record that puts PMX in force, if any. */
    Optional<Line> seed() {
        return Optional.ofNullable(seed);
    }

    /** The index of the rock in a record of the block, counted from 0; -1 for SEED. */
    int inRecord(int record) {
        return record == beforeSeed ? -1 : record > beforeSeed ? record - 1 : record;
    }

    private static Rock read(Line line, List<Slot> slots, Rock start) {
        Rock rock = start;
        for (Slot slot : slots) {
            double value = line.real(slot.field(), slot.index());
            slot.property().fault(value).ifPresent(fault -> line.require(false, slot.field(), slot.index(), fault));
            if (slot.field() == Field.PER && value > LARGEST_LIKELY_PERMEABILITY) {
                line.warn(
                        Field.PER,
                        slot.index(),
                        FortranNumber.brief(value) + " m2 is far above that of any soil; a darcy is 1.E-12 m2");
            }
            rock = rock.with(slot.property(), value);
        }
        return rock;
    }

    void readDefaultCurves(Lines lines) {
        defaults = Curves.read(lines, "block RPCAP");
    }

    void readDispersion(Lines lines) {
        Line first = lines.record(Field.DIFAQ);
        aqueousDiffusivity = first.notNegative(Field.DIFAQ);
        int scheme = first.integer(Field.SCHEME);
        first.require(
                scheme == 0 || scheme == 1, Field.SCHEME, "must be 0 (upstream weighting) or 1 (accurate transport)");
        accurateTransport = scheme == 1 ? first : null;
        while (lines.hasRecord()) {
            dispersivities.add(lines.record(Field.DISPE_MAT));
        }
    }

    double aqueousDiffusivity() {
        return aqueousDiffusivity;
    }

    /** The record that asks for it, if any. */
    Optional<Line> accurateTransport() {
        return Optional.ofNullable(accurateTransport);
    }

    List<String> names() {
        return entries.stream().map(entry -> entry.rock().name()).toList();
    }

    int count() {
        return entries.size();
    }

    Line lineOf(int rock) {
        return entries.get(rock).line();
    }

    boolean has(String name) {
        return indices.containsKey(name);
    }

    /** The rock that a field names, or -1, which is reported. */
    int find(Line line, Field field) {
        Integer index = indices.get(line.label(field));
        if (index == null) {
            line.refuse(field, Suggestion.unknown("rock", line.label(field), indices.keySet()));
        }
        return index == null ? -1 : index;
    }

    /** @param used the rocks that some element is made of; only they need saturation functions */
    List<Rock> resolve(BitSet used) {
        List<Rock> rocks = new ArrayList<>();
        for (Entry entry : entries) {
            Curves own = entry.curves();
            Curve<PermeabilityLaw> permeability =
                    own.permeability() != null ? own.permeability() : defaults.permeability();
            Curve<CapillaryLaw> capillary = own.capillary() != null ? own.capillary() : defaults.capillary();
            if ((permeability == null || capillary == null) && used.get(rocks.size())) {
                entry.line()
                        .refuse(
                                Field.NAD,
                                "the rock has no "
                                        + (permeability == null ? "relative permeability" : "capillary pressure")
                                        + " function; give it one with NAD = 2, or give all rocks one in block RPCAP");
            }
            Rock rock = entry.rock();
            rocks.add(rock.withCurves(
                    permeability == null ? rock.relativePermeability() : permeability,
                    capillary == null ? rock.capillary() : capillary));
        }
        BitSet given = new BitSet();
        for (Line line : dispersivities) {
            int index = find(line, Field.DISPE_MAT);
            for (Field across : List.of(Field.ALPHAT, Field.ALPHAV)) {
                line.require(
                        accurateTransport != null || line.real(across) == 0,
                        across,
                        "a transverse dispersivity needs accurate transport: set SCHEME = 1 in column 15 of the block's first record");
            }
            if (index >= 0 && line.require(!given.get(index), Field.DISPE_MAT, "a rock may be listed only once")) {
                given.set(index);
                rocks.set(index, read(line, DISPERSIVITIES, rocks.get(index)));
            }
        }
        return rocks;
    }
}
