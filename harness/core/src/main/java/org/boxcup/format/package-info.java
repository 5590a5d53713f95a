/** PIP files in and out; LP and MPS files out. */
@NullMarked
package org.boxcup.format;

import org.jspecify.annotations.NullMarked;
