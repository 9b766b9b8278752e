/** Reads and writes site files. */
@NullMarked
package org.plumecast.app.internal.site;

import org.jspecify.annotations.NullMarked;
