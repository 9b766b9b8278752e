package org.plumecast.app.internal.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.plumecast.app.internal.report.simulation.SimulationReport;
import org.plumecast.app.internal.report.simulation.StoredRun;
import org.plumecast.app.internal.report.stored.StudyFiles;
import org.plumecast.simulator.internal.text.AtomicFile;
import org.plumecast.simulator.internal.text.BadInput;

/** The file report.html, in the folder of a study or of one forward run. */
public final class ReportFile {
    public static final String NAME = "report.html";

    private ReportFile() {}

    /**
     * Writes and then renames, so that the file is either whole or as it was.
     *
     * @throws BadInput where the folder holds no results, or damaged or newer ones
     */
    public static Path write(Path folder) throws IOException {
        byte[] html = html(folder);
        if (!Files.isWritable(folder)) {
            throw StoredRun.refusal(folder, "no permission to write in this folder");
        }
        return AtomicFile.write(folder.resolve(NAME), draft -> Files.write(draft, html));
    }

    public static boolean isStudy(Path folder) {
        return Files.exists(folder.resolve(StudyFiles.MANIFEST));
    }

    private static byte[] html(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw StoredRun.refusal(
                    folder, Files.exists(folder) ? "this is a file; name a result folder" : "no such folder");
        }
        if (isStudy(folder)) {
            return new StudyReport(folder).html();
        }
        if (isStudy(folder.resolve("..")) && !Files.exists(folder.resolve("cells.csv"))) {
            throw StoredRun.refusal(folder, "this is a part of a study's results; name the folder above it");
        }
        if (Files.exists(folder.resolve(StoredRun.SUMMARY))) {
            return SimulationReport.html(folder);
        }
        throw StoredRun.refusal(
                folder, "this folder holds no results of plumecast run, nor of a finished plumecast simulate");
    }
}
