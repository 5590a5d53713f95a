/** Decides which methods run, and takes turns between them. It holds no numerics. */
@NullMarked
package org.boxcup.search.internal.choice;

import org.jspecify.annotations.NullMarked;
