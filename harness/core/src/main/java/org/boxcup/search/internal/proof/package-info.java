/**
 * Writes the steps of a spatial search as a proof. The search only proposes them: each is tried in
 * the checker's exact arithmetic first, and the search goes on with what it has really shown.
 */
@NullMarked
package org.boxcup.search.internal.proof;

import org.jspecify.annotations.NullMarked;
