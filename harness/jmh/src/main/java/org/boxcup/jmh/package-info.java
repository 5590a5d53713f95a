/** Microbenchmarks. Every one cycles through varied inputs, so that the JIT can fold none. */
@NullMarked
package org.boxcup.jmh;

import org.jspecify.annotations.NullMarked;
