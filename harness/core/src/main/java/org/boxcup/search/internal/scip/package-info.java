/** The SCIP inside OR-Tools, on a MILP or on a quadratic rewrite. */
@NullMarked
package org.boxcup.search.internal.scip;

import org.jspecify.annotations.NullMarked;
