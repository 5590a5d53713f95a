package org.boxcup.width;

/** A sample mean with its standard error. */
public record Estimate(double mean, double standardError) {}
