/** Loads OR-Tools' native libraries, and interrupts calls into them. Not part of the public API. */
@NullMarked
package org.boxcup.solve.internal.loading;

import org.jspecify.annotations.NullMarked;
