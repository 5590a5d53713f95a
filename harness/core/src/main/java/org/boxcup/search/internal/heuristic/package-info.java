/** Primal heuristics. */
@NullMarked
package org.boxcup.search.internal.heuristic;

import org.jspecify.annotations.NullMarked;
