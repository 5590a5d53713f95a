/** Branch-and-bound over the corners of a box, with bounds from dual ascent in whole numbers. */
@NullMarked
package org.boxcup.search.internal.corners;

import org.jspecify.annotations.NullMarked;
