package org.plumecast.simulator.internal.site;

import java.util.List;

/**
 * Something wrong or doubtful in a site.
 *
 * @param path the keys that lead to it in a site file
 * @param undermines whether it may make the results wrong, and not merely different from those that were meant
 */
public record Remark(List<String> path, String cause, boolean undermines) {
    Remark(String cause, String... path) {
        this(List.of(path), cause, false);
    }

    @Override
    public String toString() {
        return String.join(".", path) + ": " + cause;
    }
}
