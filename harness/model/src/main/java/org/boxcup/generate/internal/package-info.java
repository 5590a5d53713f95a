/** Seeded random streams. */
@NullMarked
package org.boxcup.generate.internal;

import org.jspecify.annotations.NullMarked;
