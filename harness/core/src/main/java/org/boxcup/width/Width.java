package org.boxcup.width;

import java.time.Duration;
import java.util.Optional;
import org.boxcup.relax.Recipe;
import org.boxcup.solve.Status;

/**
 * The quasi mean width of one relaxation.
 *
 * @param width present only if every LP was solved and the audit agreed
 * @param gap the width less the hull's, from paired differences; present if the hull was measured
 *     too
 * @param time this relaxation's share of the elapsed time
 */
public record Width(
    Recipe recipe,
    Status status,
    Optional<Estimate> width,
    Optional<Estimate> gap,
    Assurance assurance,
    Duration time) {}
