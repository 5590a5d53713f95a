/** Polynomial programs: variables, terms, constraints and an objective. All are immutable. */
@NullMarked
package org.boxcup.model;

import org.jspecify.annotations.NullMarked;
