package org.plumecast.app.internal.report.page;

import java.util.List;

/** What the report says of one analysis that gave an answer. */
public interface Chapter {
    List<Answer> answers();

    /** What undermines its answers, besides the warnings of its whole analysis. */
    default List<String> caveats() {
        return List.of();
    }

    void write(Page page);
}
