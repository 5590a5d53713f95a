/** What the parts of a global solve share. */
@NullMarked
package org.boxcup.search.internal;

import org.jspecify.annotations.NullMarked;
