package org.plumecast.app.internal.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.fluid.Chemical.Constant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The built-in chemicals. */
@Command(
        name = "chemicals",
        description = "Lists the built-in chemicals, or prints one as a CHEMP block with the source of each value.",
        footer = {"", "Example:", "  plumecast chemicals toluene"})
final class ChemicalsCommand implements Callable<Integer> {
    private static final String ROW = "%-42s%-11s%10s%10s%10s%12s  %s";

    @Parameters(
            paramLabel = "NAME",
            arity = "0..*",
            description = "A name from the list, its abbreviation or its CAS number.")
    List<String> words = new ArrayList<>();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        if (words.isEmpty()) {
            list(out);
            return ExitStatus.DONE;
        }
        ChemicalLibrary.Entry entry = ChemicalLibrary.find(String.join(" ", words));
        out.print(entry.block());
        if (!entry.missing().isEmpty()) {
            spec.commandLine()
                    .getErr()
                    .println("warning: no value was found for " + String.join(", ", entry.missing())
                            + "; the block has zero");
        }
        return ExitStatus.DONE;
    }

    private static void list(PrintWriter out) {
        row(out, "Name", "CAS", "g/mol", "Boils, K", "kg/m3", "Koc, m3/kg", "Notes");
        for (ChemicalLibrary.Entry entry : ChemicalLibrary.all()) {
            Chemical chemical = entry.chemical();
            row(
                    out,
                    entry.name() + (entry.abbreviation().isEmpty() ? "" : " (" + entry.abbreviation() + ")"),
                    entry.cas(),
                    chemical.get(Constant.MOLAR_MASS),
                    chemical.get(Constant.BOILING_POINT),
                    chemical.get(Constant.DENSITY),
                    chemical.get(Constant.KOC) == 0 ? "" : chemical.get(Constant.KOC),
                    notes(entry));
        }
        out.println();
        out.println(
                "These are literature values and fits to them. 'plumecast chemicals NAME' gives the source of each.");
    }

    private static String notes(ChemicalLibrary.Entry entry) {
        if (entry.dissolvedOnly()) {
            return "dissolved only: " + entry.insteadOfNapl();
        }
        return entry.missing().isEmpty() ? "" : "no value for " + String.join(" ", entry.missing());
    }

    private static void row(PrintWriter out, Object... cells) {
        out.println(String.format(Locale.ROOT, ROW, cells).stripTrailing());
    }
}
