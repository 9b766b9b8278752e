/** The chapter on a calibration. */
@NullMarked
package org.plumecast.app.internal.report.calibration;

import org.jspecify.annotations.NullMarked;
