/** Envelopes in the shifted coordinates that keep their digits on narrow boxes. */
@NullMarked
package org.boxcup.geometry.internal;

import org.jspecify.annotations.NullMarked;
