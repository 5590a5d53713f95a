/** Piecewise bounds, and the choice of their grids. */
@NullMarked
package org.boxcup.solve.internal.pieces;

import org.jspecify.annotations.NullMarked;
