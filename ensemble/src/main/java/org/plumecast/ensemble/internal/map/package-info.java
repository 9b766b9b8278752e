/** Statistics cell by cell, of a quantity or of a calibrated field, and their files for ParaView and for a GIS. */
@NullMarked
package org.plumecast.ensemble.internal.map;

import org.jspecify.annotations.NullMarked;
