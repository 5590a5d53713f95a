/** Outward rounding, exact arithmetic, and every tolerance with its reason. */
@NullMarked
package org.boxcup.internal.numerics;

import org.jspecify.annotations.NullMarked;
