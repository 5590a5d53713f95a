/** Global optima of polynomial programs, and the tightening of their bounds. */
@NullMarked
package org.boxcup.search;

import org.jspecify.annotations.NullMarked;
