/** The HTML page, its charts, and numbers as it prints them. It knows nothing of a study. */
@NullMarked
package org.plumecast.app.internal.report.page;

import org.jspecify.annotations.NullMarked;
