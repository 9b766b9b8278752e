package org.plumecast.app.internal.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a study is to be run.
 *
 * @param only the one analysis to run, with those that it starts from; null for all
 * @param conf Spark's settings
 * @param fresh whether to discard the runs that the folder holds
 * @param exports by the name of an analysis, the numbers of the runs to write out as models
 * @param command the words of the command line, for the record; empty where there was none
 */
public record StudyOptions(
        Path out,
        @Nullable String only,
        long seed,
        String master,
        Map<String, String> conf,
        boolean fresh,
        Map<String, Set<Long>> exports,
        List<String> command) {}
