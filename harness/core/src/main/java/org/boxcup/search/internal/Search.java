package org.boxcup.search.internal;

import java.util.OptionalLong;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Program;
import org.boxcup.relax.Recipe;
import org.boxcup.search.Branching;
import org.boxcup.search.internal.incumbent.Incumbent;

/**
 * One global solve, as its methods see it.
 *
 * @param memoryBytes the user's limit for each method's own data
 * @param deadline the end of the whole solve
 */
public record Search(
    Program program,
    Recipe recipe,
    Branching branching,
    OptionalLong memoryBytes,
    Deadline deadline,
    Incumbent incumbent) {}
