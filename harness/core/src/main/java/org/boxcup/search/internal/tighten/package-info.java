/** Shrinks boxes without losing an optimum. */
@NullMarked
package org.boxcup.search.internal.tighten;

import org.jspecify.annotations.NullMarked;
