/**
 * LP bounds, each confirmed from its dual values, and products for the caller's own OR-Tools model.
 */
@NullMarked
package org.boxcup.solve;

import org.jspecify.annotations.NullMarked;
