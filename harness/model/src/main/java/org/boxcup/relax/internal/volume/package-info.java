/** Relaxations as bodies over the unit box of their variables, and their volumes by sampling. */
@NullMarked
package org.boxcup.relax.internal.volume;

import org.jspecify.annotations.NullMarked;
