package org.plumecast.app.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.job.StudyJob;
import org.plumecast.app.internal.job.StudyOptions;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.StudyReader;
import org.plumecast.ensemble.internal.execution.Workers;
import org.plumecast.simulator.internal.text.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Runs a study's analyses in order, then writes the report. Run again, it resumes.",
        sortOptions = false,
        footer = {
            "",
            "Example:",
            "  plumecast run configs/site.yaml",
            "  plumecast run site.yaml --only risk --master spark://head:7077 --conf spark.executor.memory=2g"
        })
final class RunCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Parameters(paramLabel = "STUDY.yaml", description = "The study file. plumecast init writes a first one.")
    Path study = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "The result folder. Default: results/<file stem>.")
    @Nullable
    Path out;

    @Option(names = "--only", paramLabel = "NAME", description = "Runs one analysis, and those that it starts from.")
    @Nullable
    String only;

    @Option(names = "--seed", paramLabel = "N", description = "Replaces the study's seed.")
    @Nullable
    Long seed;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description =
                    "A Spark master URL, or threads for no Spark. Results do not depend on it. Default: ${DEFAULT-VALUE}.")
    String master = Workers.defaultMaster();

    @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A Spark setting. It may be repeated.")
    Map<String, String> conf = new LinkedHashMap<>();

    @Option(names = "--fresh", description = "Discards the runs and results that the folder holds.")
    boolean fresh;

    @Option(
            names = "--export-run",
            paramLabel = "NAME:RUN",
            description =
                    "Writes one run of an analysis, with its fields, as a site file or decks. It may be repeated.")
    List<String> exported = new ArrayList<>();

    private Map<String, Set<Long>> exports() {
        Map<String, Set<Long>> exports = new LinkedHashMap<>();
        for (String each : exported) {
            Refusal.unless(
                    each.matches("[^:]+:\\d{1,9}"),
                    "--export-run takes an analysis and a run's number in its runs.parquet, as in risk:17, and not \""
                            + each + "\"");
            String[] parts = each.split(":");
            exports.computeIfAbsent(parts[0], name -> new HashSet<>()).add(Long.parseLong(parts[1]));
        }
        return exports;
    }

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        Plan plan = StudyReader.read(study);
        plan.warnings().forEach(warning -> err.println("warning: " + warning));
        Path folder = out != null ? out : Path.of("results", StudyReader.stem(study));
        List<String> command = new ArrayList<>(List.of(spec.root().name()));
        command.addAll(spec.root().commandLine().getParseResult().originalArgs());
        StudyOptions request = new StudyOptions(
                folder, only, seed != null ? seed : plan.seed(), master, conf, fresh, exports(), command);
        boolean answered;
        try (ProgressDisplay display = new ProgressDisplay(err, ProgressDisplay.onTerminal())) {
            answered = StudyJob.run(plan, request, display);
        }
        ReportCommand.summarise(folder, spec.commandLine().getOut());
        return answered ? ExitStatus.DONE : ExitStatus.FAILED;
    }
}
