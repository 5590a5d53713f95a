/** The LP of bound-factor products over a box, which stays loaded as the box changes. */
@NullMarked
package org.boxcup.search.internal.lp;

import org.jspecify.annotations.NullMarked;
