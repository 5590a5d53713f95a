/** Every LP solver, and the certificates that recheck their answers. Not part of the public API. */
@NullMarked
package org.boxcup.solve.internal.lp;

import org.jspecify.annotations.NullMarked;
