/** Variable elimination in exact arithmetic, for box programs of small width. */
@NullMarked
package org.boxcup.search.internal.eliminate;

import org.jspecify.annotations.NullMarked;
