/** The AMPL solver protocol, by which Pyomo, JuMP and AMPL call Boxcup. */
@NullMarked
package org.boxcup.cli.ampl;

import org.jspecify.annotations.NullMarked;
