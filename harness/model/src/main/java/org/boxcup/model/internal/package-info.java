/** Helpers on programs that several packages need. */
@NullMarked
package org.boxcup.model.internal;

import org.jspecify.annotations.NullMarked;
