/** The one place that checks points, keeps the bounds and decides the status. */
@NullMarked
package org.boxcup.search.internal.incumbent;

import org.jspecify.annotations.NullMarked;
