package org.plumecast.app.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.List;
import org.plumecast.app.internal.study.Version;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The program. A command returns an {@link ExitStatus}, or throws and leaves the message and the status to this class.
 * It prints to its command line's writers, and inherits {@code --help}.
 */
@Command(
        name = "plumecast",
        description = "Simulates volatile organic chemicals in soil and groundwater from T2VOC decks, fits them to "
                + "data, forecasts risk and ranks the unknowns.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        footer = {
            "",
            "Example:",
            "  plumecast run configs/site.yaml",
            "",
            "Exit status: 0 done, 2 bad input, 3 the simulation or analysis failed, 1 a bug.",
            "JAVA_OPTS sets the memory, as in JAVA_OPTS=-Xmx8g."
        },
        versionProvider = Main.Release.class)
public final class Main {
    /** In the order of the help. */
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            SimulateCommand.class,
            CheckCommand.class,
            InitCommand.class,
            ReportCommand.class,
            ExportCommand.class,
            ChemicalsCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Shows the version.")
    boolean version;

    public static void main(String[] arguments) {
        HeapWatch.start();
        System.exit(execute(writer(new StandardOutput()), writer(new FileOutputStream(FileDescriptor.err)), arguments));
    }

    /** Runs one command line, and returns its exit status. */
    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(new Main());
        needed(arguments).forEach(line::addSubcommand);
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((mistake, typed) -> explain(mistake, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err));
        try {
            if (arguments.length == 0) {
                line.usage(err);
                return ExitStatus.BAD_INPUT;
            }
            int status = line.execute(arguments);
            if (out.checkError() && status == ExitStatus.DONE) {
                err.println("standard output could not be written to its end");
                return ExitStatus.FAILED;
            }
            return status;
        } catch (OutOfMemoryError full) {
            err.println(HeapWatch.OUT_OF_MEMORY);
            return ExitStatus.FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Describing a command takes reflection, and so time: only the one named is described. */
    private static List<Class<?>> needed(String[] arguments) {
        for (Class<?> command : COMMANDS) {
            if (arguments.length > 0
                    && command.getAnnotation(Command.class).name().equals(arguments[0])) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    private static int explain(ParameterException mistake, PrintWriter err) {
        if (mistake instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()
                && !unmatched.isUnknownOption()
                && mistake.getCommandLine().getParent() == null) {
            err.println(Suggestion.unknown(
                    "command",
                    unmatched.getUnmatched().get(0),
                    mistake.getCommandLine().getSubcommands().keySet()));
        } else {
            err.println(mistake.getMessage());
            UnmatchedArgumentException.printSuggestions(mistake, err);
        }
        err.println("See " + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help");
        return ExitStatus.BAD_INPUT;
    }

    private static int explain(Exception failure, PrintWriter err) {
        if (failure instanceof BadInput || failure instanceof Refusal) {
            err.println(failure.getMessage());
            return ExitStatus.BAD_INPUT;
        }
        if (failure instanceof AnalysisFailure) {
            err.println(failure.getMessage());
            return ExitStatus.FAILED;
        }
        if ((failure instanceof UncheckedIOException ? failure.getCause() : failure) instanceof IOException cause) {
            err.println(describe(cause));
            return ExitStatus.FAILED;
        }
        err.println("This is a bug in Plumecast " + Version.number() + ". Please report it with the lines below.");
        failure.printStackTrace(err);
        return ExitStatus.BUG;
    }

    /** Java leaves the commonest reasons to the exception's name. */
    private static String describe(IOException failure) {
        if (failure instanceof FileSystemException file && file.getReason() == null) {
            return file.getFile() + (file instanceof AccessDeniedException ? ": no permission" : ": cannot be used");
        }
        return "a file could not be read or written: " + failure.getMessage();
    }

    private static PrintWriter writer(FileOutputStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }

    static final class Release implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"plumecast " + Version.number()};
        }
    }
}
