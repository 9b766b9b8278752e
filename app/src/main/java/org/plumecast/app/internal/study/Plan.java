package org.plumecast.app.internal.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.ensemble.internal.forward.SimulatorModel;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.inversion.internal.observation.Observations;

/**
 * A study that has been read and found sound.
 *
 * @param notes its author's paragraphs for the report, such as where the data come from
 * @param inputs the hash of every file that it was read from, its own first
 * @param warnings each with its file and line
 * @param site null for a study of decks
 */
public record Plan(
        Path file,
        String text,
        String title,
        List<String> notes,
        long seed,
        Map<Path, String> inputs,
        List<StageDeck> decks,
        ParameterSpace space,
        List<Binding> bindings,
        List<Output> outputs,
        SimulatorModel model,
        @Nullable Observations observations,
        List<PlannedAnalysis> steps,
        List<String> warnings,
        @Nullable SiteFile site,
        DisplayUnits display) {
    public String nameOfParameter(int index) {
        return space.parameters().get(index).name();
    }

    public List<String> variedBy(PlannedAnalysis step) {
        return Arrays.stream(step.varied()).mapToObj(this::nameOfParameter).toList();
    }

    public List<String> fieldsOf(PlannedAnalysis step) {
        return step.fields().stream()
                .map(index -> space.fields().all().get(index).name())
                .toList();
    }
}
