/** Finds good feasible points, and proves nothing. */
@NullMarked
package org.boxcup.search.internal.local;

import org.jspecify.annotations.NullMarked;
