/**
 * The quasi mean width of relaxations: the mean, over random directions q, of max q·f − min q·f.
 */
@NullMarked
package org.boxcup.width;

import org.jspecify.annotations.NullMarked;
