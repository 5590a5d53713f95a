package org.boxcup.relax.internal;

import java.util.List;
import org.boxcup.geometry.Box;
import org.boxcup.geometry.Grouping;
import org.boxcup.geometry.Volumes;
import org.boxcup.model.Factor;

/**
 * How one product is relaxed: as a triple of blocks, each a factor or a smaller product.
 *
 * @param box the ranges of the three blocks
 * @param grouping the order of the double McCormick, which the hull has no use for
 */
public record Plan(
    List<List<Factor>> blocks, Box box, Volumes volumes, Grouping grouping, boolean usesHull) {
  public double volume() {
    return usesHull ? volumes.hull() : volumes.doubleMcCormick(grouping);
  }
}
