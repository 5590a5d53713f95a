/** Checks what the methods offer, and alone decides the status. It knows no method. */
@NullMarked
package org.boxcup.search.internal.verdict;

import org.jspecify.annotations.NullMarked;
