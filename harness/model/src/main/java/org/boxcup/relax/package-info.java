/** Turns a polynomial program and a choice of relaxation into a linear model for any solver. */
@NullMarked
package org.boxcup.relax;

import org.jspecify.annotations.NullMarked;
