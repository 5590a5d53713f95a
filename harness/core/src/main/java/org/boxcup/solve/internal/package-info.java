/** OR-Tools behind a small interface. */
@NullMarked
package org.boxcup.solve.internal;

import org.jspecify.annotations.NullMarked;
