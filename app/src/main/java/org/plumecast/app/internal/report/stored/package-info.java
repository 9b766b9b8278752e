/** A study's result folder, as the report reads it. */
@NullMarked
package org.plumecast.app.internal.report.stored;

import org.jspecify.annotations.NullMarked;
