package org.plumecast.simulator.internal.deck;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Schedule;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.FluidState;

/** The blocks that T2VOC also keeps as files of their own: MESH or MINC, GENER, and INCON or SAVE. */
public final class DeckFiles {
    private DeckFiles() {}

    /** Blocks ELEME and CONNE. A rock without a name is written as its number. */
    public static void writeMesh(Mesh mesh, List<String> rockNames, Appendable out) throws IOException {
        List<Element> elements = mesh.elements();
        out.append(Keyword.ELEME + "\n");
        boolean modified = mesh.isModified();
        for (Element element : elements) {
            RecordWriter record = new RecordWriter().text(Field.ELEME_EL, element.name());
            if (modified) {
                record.real(Field.PMX, element.modifier());
            }
            if (element.rock() < rockNames.size()) {
                record.text(Field.MA, rockNames.get(element.rock()));
            } else {
                record.integer(Field.MA, element.rock() + 1L);
            }
            out.append(record.real(Field.VOLX, element.volume())
                    .real(Field.X, element.x())
                    .real(Field.Y, element.y())
                    .real(Field.Z, element.z())
                    .line());
        }
        out.append("\n" + Keyword.CONNE + "\n");
        for (Connection connection : mesh.connections()) {
            out.append(new RecordWriter()
                    .text(Field.EL1, elements.get(connection.first()).name())
                    .text(Field.EL2, elements.get(connection.second()).name())
                    .integer(Field.ISOT, connection.axis() + 1L)
                    .real(Field.D1, connection.firstDistance())
                    .real(Field.D2, connection.secondDistance())
                    .real(Field.AREAX, connection.area())
                    .realUnlessZero(Field.BETAX, connection.cosine())
                    .line());
        }
        out.append("\n");
    }

    /** Block GENER. */
    public static void writeSources(Model model, Appendable out) throws IOException {
        out.append(Keyword.GENER + "\n");
        boolean withinWell = false;
        for (Source source : model.sources()) {
            RecordWriter record = new RecordWriter()
                    .text(
                            Field.GENER_EL,
                            model.mesh().elements().get(source.element()).name())
                    .text(Field.SL, source.name());
            if (source instanceof Source.Well well) {
                if (!withinWell && well.layersAbove() > 0) {
                    record.integer(Field.LTAB, well.layersAbove() + 1L);
                }
                withinWell = well.layersAbove() > 0;
                out.append(record.text(Field.GENER_TYPE, SourceBlock.WELL)
                        .real(Field.GX, well.productivity())
                        .realUnlessZero(Field.EX, well.pressure())
                        .realUnlessZero(Field.HG, well.thickness())
                        .line());
            } else {
                out.append(records((Source.Rate) source, record));
            }
        }
        out.append("\n");
    }

    private static String records(Source.Rate source, RecordWriter record) {
        Schedule rate = source.rate();
        Schedule enthalpy = source.enthalpy();
        record.text(
                Field.GENER_TYPE,
                switch (source.component()) {
                    case WATER -> Collections.min(rate.values()) < 0 ? SourceBlock.PRODUCTION : "COM1";
                    case AIR -> "COM2";
                    case VOC -> "COM3";
                    case HEAT -> "HEAT";
                });
        if (enthalpy.isConstant()) {
            record.realUnlessZero(Field.EX, enthalpy.values().get(0));
        }
        if (rate.isConstant()) {
            return record.real(Field.GX, rate.values().get(0)).line();
        }
        return record.integer(Field.LTAB, rate.times().size())
                        .text(Field.ITAB, enthalpy.isConstant() ? "" : "1")
                        .line()
                + RecordWriter.list(Field.F1, rate.times())
                + RecordWriter.list(Field.F2, rate.values())
                + (enthalpy.isConstant() ? "" : RecordWriter.list(Field.F3, enthalpy.values()));
    }

    /** The file SAVE, from which a run can go on. */
    public static void writeSave(Model model, List<ElementState> states, Clock clock, Appendable out)
            throws IOException {
        out.append(Keyword.INCON + " -- INITIAL CONDITIONS FOR " + states.size() + " ELEMENTS AT TIME "
                + FortranNumber.brief(clock.time()) + "\n");
        writeStates(model, states, state -> true, model.chemical() != null, out);
        out.append(restart(model, clock));
        SavedDaughters.write(model, states, out);
    }

    /** The file INCON: the state from which a deck's run starts, for every element. */
    public static void writeInitial(Deck deck, Appendable out) throws IOException {
        writeInitial(deck, state -> true, out);
    }

    static void writeInitial(Deck deck, Predicate<ElementState> listed, Appendable out) throws IOException {
        Model model = deck.model();
        Clock start = model.timing().start();
        out.append(Keyword.INCON + "\n");
        writeStates(model, model.initial(), listed, hasVocVariable(deck), out);
        out.append(start.steps() > 0 || start.iterations() > 0 ? restart(model, start) : "\n");
    }

    /** Under MOP(19) it is left out, unless that would lose something. */
    static boolean hasVocVariable(Deck deck) {
        return deck.model().chemical() != null
                && (!deck.reading().statesLackVoc()
                        || deck.model().initial().stream()
                                .anyMatch(state ->
                                        state.fluid().napl() || state.fluid().voc() != 0));
    }

    private static void writeStates(
            Model model, List<ElementState> states, Predicate<ElementState> listed, boolean voc, Appendable out)
            throws IOException {
        for (int i = 0; i < states.size(); i++) {
            ElementState state = states.get(i);
            if (listed.test(state)) {
                out.append(new RecordWriter()
                        .text(Field.INCON_EL, model.mesh().elements().get(i).name())
                        .realUnlessZero(Field.PORX, state.porosity())
                        .line());
                out.append(variables(Field.INCON_X, state.fluid(), voc));
            }
        }
    }

    static String variables(Field field, FluidState state, boolean voc) {
        return RecordWriter.list(
                field, Arrays.stream(PrimaryVariables.of(state, voc)).boxed().toList());
    }

    private static String restart(Model model, Clock clock) {
        return Lines.CONTINUATION + "\n"
                + new RecordWriter()
                        .integer(Field.KCYC, clock.steps())
                        .integer(Field.ITERC, clock.iterations())
                        .integer(Field.NM, model.rocks().size())
                        .real(Field.INCON_TSTART, model.timing().start().time())
                        .real(Field.TIMIN, clock.time())
                        .line();
    }
}
