package org.boxcup.internal;

/** How large an LP is. */
public record LpSize(int columns, int rows, long nonzeros) {}
