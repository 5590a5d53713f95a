/** Shared helpers. Not part of the API, like every package named {@code internal}. */
@NullMarked
package org.boxcup.internal;

import org.jspecify.annotations.NullMarked;
