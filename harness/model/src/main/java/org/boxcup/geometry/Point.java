package org.boxcup.geometry;

/** A point of the space in which a product is relaxed: f stands for x1·x2·x3. */
public record Point(double f, double x1, double x2, double x3) {}
