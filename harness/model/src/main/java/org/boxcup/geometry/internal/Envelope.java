package org.boxcup.geometry.internal;

import java.util.List;

/**
 * Planes below and above the <em>remainder</em> of a product or power: what is left after taking
 * away its tangent at the lower corner of its box. On a narrow box far from zero the tangent holds
 * nearly all of the value, and rows that included it would lose their digits.
 */
public record Envelope(List<Plane> lower, List<Plane> upper) {}
