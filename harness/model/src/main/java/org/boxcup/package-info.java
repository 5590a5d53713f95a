/** What all of Boxcup shares: the error for bad input, and the names of choices. */
@NullMarked
package org.boxcup;

import org.jspecify.annotations.NullMarked;
