/** The chapters on risk, scenarios, data worth and sensitivity. */
@NullMarked
package org.plumecast.app.internal.report.forecast;

import org.jspecify.annotations.NullMarked;
