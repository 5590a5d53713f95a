/** Reads boxes as people write them, and explains their volumes. */
@NullMarked
package org.boxcup.cli.boxes;

import org.jspecify.annotations.NullMarked;
