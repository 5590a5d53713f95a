/** Compares a model's relaxations, and says which to use. */
@NullMarked
package org.boxcup.cli.advice;

import org.jspecify.annotations.NullMarked;
