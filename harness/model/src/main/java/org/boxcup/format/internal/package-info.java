/** Decoding of text files. */
@NullMarked
package org.boxcup.format.internal;

import org.jspecify.annotations.NullMarked;
