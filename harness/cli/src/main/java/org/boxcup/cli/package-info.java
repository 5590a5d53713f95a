/** The command line. Its commands, flags and columns are the interface; its classes are not. */
@NullMarked
package org.boxcup.cli;

import org.jspecify.annotations.NullMarked;
