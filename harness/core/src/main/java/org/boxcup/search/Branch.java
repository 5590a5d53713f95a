package org.boxcup.search;

import java.util.List;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Variable;

/** A node's split: the variable at this position takes each of the children's bounds in turn. */
record Branch(int variable, List<Variable> children) {
  /** An integer's children end at the whole numbers beside the point. */
  static Branch at(List<Variable> node, int index, double point) {
    Variable parent = node.get(index);
    Interval bounds = parent.bounds();
    double left = parent.isInteger() ? Math.min(Math.floor(point), bounds.upper() - 1) : point;
    return new Branch(
        index,
        List.of(
            parent.withBounds(Interval.of(bounds.lower(), left)),
            parent.withBounds(Interval.of(parent.isInteger() ? left + 1 : left, bounds.upper()))));
  }

  static Branch toEnds(List<Variable> node, int index) {
    Variable parent = node.get(index);
    return new Branch(
        index,
        List.of(
            parent.withBounds(Interval.point(parent.bounds().lower())),
            parent.withBounds(Interval.point(parent.bounds().upper()))));
  }
}
