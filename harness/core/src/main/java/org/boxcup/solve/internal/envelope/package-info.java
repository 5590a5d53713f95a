/** The cuts of the relaxation envelope. */
@NullMarked
package org.boxcup.solve.internal.envelope;

import org.jspecify.annotations.NullMarked;
