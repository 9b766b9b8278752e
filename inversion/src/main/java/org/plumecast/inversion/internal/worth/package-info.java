/** What further samples would tell of a forecast. */
@NullMarked
package org.plumecast.inversion.internal.worth;

import org.jspecify.annotations.NullMarked;
