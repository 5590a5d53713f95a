/** Seeded box programs. A seed gives the same program on every JDK. */
@NullMarked
package org.boxcup.generate;

import org.jspecify.annotations.NullMarked;
