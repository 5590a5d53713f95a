package org.boxcup.cli.study;

/**
 * A row that cannot be true, or that disagrees with a point which uses the feasibility tolerance.
 *
 * @param claim the column or the status that is false, or "answer" or "cut" if that failed its own
 *     check
 * @param value the row's in that column, or NaN
 * @param against the known optimum or the value of the point that refutes it, or NaN
 * @param byKnownOptimum whether {@code against} is a known optimum
 */
public record Contradiction(
    Row row, String claim, double value, double against, boolean byKnownOptimum, String reason) {}
