package org.plumecast.simulator.internal.deck;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.TextFile;

/**
 * The daughters' part of a SAVE file. It follows all that T2VOC reads. Each daughter has a line with DAUGH and its key,
 * and then a line for each element that holds any: its name, and the mass fraction in its water.
 */
public final class SavedDaughters {
    static final String HEADING = "DAUGH ";
    private static final int NAME_LENGTH = 5;

    private SavedDaughters() {}

    static void write(Model model, List<ElementState> states, Appendable out) throws IOException {
        List<StringBuilder> blocks = model.daughters().stream()
                .map(daughter -> new StringBuilder("\n" + HEADING + daughter.key() + "\n"))
                .toList();
        for (int element = 0; element < states.size() && !blocks.isEmpty(); element++) {
            List<Double> fractions = states.get(element).daughters();
            for (int i = 0; i < fractions.size(); i++) {
                if (fractions.get(i) > 0) {
                    blocks.get(i)
                            .append(model.mesh().elements().get(element).name())
                            .append(' ')
                            .append(fractions.get(i))
                            .append('\n');
                }
            }
        }
        for (StringBuilder block : blocks) {
            out.append(block);
        }
    }

    /**
     * Starts a model's daughters from those of the same keys in a file, if that has any.
     *
     * @param warnings hears of a daughter that only one of the two has
     * @throws BadInput at a line that cannot be read
     */
    public static Model restore(Model model, Path save, Consumer<String> warnings) {
        Map<String, double[]> saved = read(model.mesh(), save);
        if (saved.isEmpty()) {
            return model;
        }
        List<String> keys = model.daughters().stream().map(Daughter::key).toList();
        saved.keySet().stream()
                .filter(key -> !keys.contains(key))
                .forEach(key -> warnings.accept(
                        save + " holds the daughter " + key + ", which is not listed here, so it is left out"));
        keys.stream()
                .filter(key -> !saved.containsKey(key))
                .forEach(key -> warnings.accept(save + " holds no daughter " + key + ", so that starts from none"));
        return model.withInitial(IntStream.range(0, model.initial().size())
                .mapToObj(element -> {
                    ElementState state = model.initial().get(element);
                    return new ElementState(
                            state.fluid(),
                            state.porosity(),
                            keys.stream()
                                    .map(key -> saved.containsKey(key) ? saved.get(key)[element] : 0.0)
                                    .toList());
                })
                .toList());
    }

    /** An element that the mesh lacks has been reported with its other variables. */
    private static Map<String, double[]> read(Mesh mesh, Path save) {
        Map<String, double[]> saved = new LinkedHashMap<>();
        ElementIndex index = new ElementIndex(mesh.elements());
        Iterator<String> lines =
                TextFile.read(save, DeckReader.LIMIT_IN_MEGABYTES).lines().iterator();
        double[] fractions = null;
        boolean pastStates = false;
        for (int number = 1; lines.hasNext(); number++) {
            String line = lines.next();
            pastStates |= line.isBlank() || line.startsWith(Lines.CONTINUATION);
            if (pastStates && line.startsWith(HEADING)) {
                fractions = saved.computeIfAbsent(
                        line.substring(HEADING.length()).strip(),
                        key -> new double[mesh.elements().size()]);
            } else if (fractions != null && !line.isBlank()) {
                String typed =
                        line.substring(Math.min(line.length(), NAME_LENGTH)).strip();
                double fraction = typed.isEmpty() ? Double.NaN : FortranNumber.parse(typed, 0);
                if (!(fraction >= 0 && fraction < 1)) {
                    throw new BadInput(new Problem(
                            save.toString(),
                            number,
                            NAME_LENGTH + 1,
                            "expected a daughter's mass fraction, from 0 to 1, found \"" + typed + "\""));
                }
                int element = index.get(ElementNames.normalise(line.substring(0, NAME_LENGTH)));
                if (element >= 0) {
                    fractions[element] = fraction;
                }
            }
        }
        return saved;
    }
}
