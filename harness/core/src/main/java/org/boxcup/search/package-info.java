/**
 * Global optima: an exact MILP on SCIP where one exists, and spatial branch-and-bound over a box.
 */
@NullMarked
package org.boxcup.search;

import org.jspecify.annotations.NullMarked;
