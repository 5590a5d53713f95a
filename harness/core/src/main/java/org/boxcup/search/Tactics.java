package org.boxcup.search;

import java.util.List;
import java.util.Optional;
import org.boxcup.model.Variable;

/** What a branch-and-bound search does differently for each kind of program. */
interface Tactics {
  Method method();

  /** The node's bounds, without what provably holds no feasible point. */
  default List<Variable> tighten(List<Variable> node) {
    return node;
  }

  /** A feasible point of the program, found from one that the relaxation allows. */
  Optional<double[]> findFeasible(List<Variable> node, double[] point);

  /** Nothing if the node cannot be split. */
  Optional<Branch> branch(List<Variable> node, double[] point, double[] violations);
}
