/** The node LP: bound-factor products on the unit box, with its separators. */
@NullMarked
package org.boxcup.solve.internal.node;

import org.jspecify.annotations.NullMarked;
