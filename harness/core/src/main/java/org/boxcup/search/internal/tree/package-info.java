/** Certified branch-and-bound. */
@NullMarked
package org.boxcup.search.internal.tree;

import org.jspecify.annotations.NullMarked;
