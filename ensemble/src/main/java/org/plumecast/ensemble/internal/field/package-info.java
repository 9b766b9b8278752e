/** Random fields: properties that vary from cell to cell, drawn from a seed and conditioned on point data. */
@NullMarked
package org.plumecast.ensemble.internal.field;

import org.jspecify.annotations.NullMarked;
