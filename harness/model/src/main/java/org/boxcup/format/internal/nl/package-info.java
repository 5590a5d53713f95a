/** AMPL's .nl files, text and binary, after Gay's "Writing .nl Files". */
@NullMarked
package org.boxcup.format.internal.nl;

import org.jspecify.annotations.NullMarked;
