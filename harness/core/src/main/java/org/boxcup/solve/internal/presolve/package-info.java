/** Presolve: substitutions with their postsolve, propagation, and bounds by LP. */
@NullMarked
package org.boxcup.solve.internal.presolve;

import org.jspecify.annotations.NullMarked;
