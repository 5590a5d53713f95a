/** LP bounds of large box cubic programs, by operator splitting on flat arrays of the terms. */
@NullMarked
package org.boxcup.solve.internal.lp.firstorder;

import org.jspecify.annotations.NullMarked;
