/** The relaxation builder: plans each product, then writes its columns and rows. */
@NullMarked
package org.boxcup.relax.internal;

import org.jspecify.annotations.NullMarked;
