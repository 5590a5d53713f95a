/** Models in from PIP, LP, MPS and AMPL files; rewritten models and relaxations out. */
@NullMarked
package org.boxcup.format;

import org.jspecify.annotations.NullMarked;
