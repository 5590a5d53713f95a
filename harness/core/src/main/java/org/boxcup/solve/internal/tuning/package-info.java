/** Chooses groupings from the dual values of the LP that has several at once. */
@NullMarked
package org.boxcup.solve.internal.tuning;

import org.jspecify.annotations.NullMarked;
