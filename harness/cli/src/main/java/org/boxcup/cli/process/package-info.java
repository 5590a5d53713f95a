/** Runs other programs under limits, measures them, and leaves none of them running. */
@NullMarked
package org.boxcup.cli.process;

import org.jspecify.annotations.NullMarked;
