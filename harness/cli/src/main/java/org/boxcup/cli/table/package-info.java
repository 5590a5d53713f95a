/** Rows of text and numbers, and the formats they are written in. */
@NullMarked
package org.boxcup.cli.table;

import org.jspecify.annotations.NullMarked;
