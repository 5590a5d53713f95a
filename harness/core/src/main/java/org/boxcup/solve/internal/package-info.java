/** What all parts of one solve share. Not part of the public API. */
@NullMarked
package org.boxcup.solve.internal;

import org.jspecify.annotations.NullMarked;
