package org.plumecast.app.internal.report.page;

import java.util.List;

/**
 * One finding, in plain sentences.
 *
 * @param headline what a reader in a hurry needs
 * @param detail what it rests on; may be empty
 * @param points further findings, a line each
 */
public record Answer(String headline, String detail, List<String> points) {
    public Answer(String headline, String detail) {
        this(headline, detail.strip(), List.of());
    }
}
