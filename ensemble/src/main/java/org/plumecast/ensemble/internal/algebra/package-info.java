/** Dense linear algebra on arrays of rows, by EJML. */
@NullMarked
package org.plumecast.ensemble.internal.algebra;

import org.jspecify.annotations.NullMarked;
