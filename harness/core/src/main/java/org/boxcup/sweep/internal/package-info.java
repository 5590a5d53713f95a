/** A certified dual simplex method for many objectives over one relaxation of a box program. */
@NullMarked
package org.boxcup.sweep.internal;

import org.jspecify.annotations.NullMarked;
