package org.boxcup.search;

import java.time.Duration;

/** The state of a global solve. The optimum lies between the bound and the incumbent. */
public record Progress(long nodes, int open, double incumbent, double bound, Duration time) {}
