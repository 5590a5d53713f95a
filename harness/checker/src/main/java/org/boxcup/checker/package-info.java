/**
 * Checks a proof against a model file, as docs/proof-format.md specifies. Start at {@link
 * org.boxcup.checker.Checker}, which is the only supported entry. The other public types are there
 * so that a prover can try a step before it writes it.
 */
@NullMarked
package org.boxcup.checker;

import org.jspecify.annotations.NullMarked;
