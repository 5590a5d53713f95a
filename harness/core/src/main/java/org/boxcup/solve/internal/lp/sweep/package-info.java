/** A certified dual simplex method for many objectives over one relaxation of a box program. */
@NullMarked
package org.boxcup.solve.internal.lp.sweep;

import org.jspecify.annotations.NullMarked;
