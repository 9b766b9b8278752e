/** Plans and sections of a study: its site, its plume, its forecasts and its fields. */
@NullMarked
package org.plumecast.app.internal.report.map;

import org.jspecify.annotations.NullMarked;
