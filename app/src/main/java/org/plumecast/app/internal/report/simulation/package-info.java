/** The report of one forward run. */
@NullMarked
package org.plumecast.app.internal.report.simulation;

import org.jspecify.annotations.NullMarked;
