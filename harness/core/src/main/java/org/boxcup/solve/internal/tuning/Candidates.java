package org.boxcup.solve.internal.tuning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Divisors;
import org.boxcup.model.internal.MonomialKey;
import org.boxcup.model.internal.ReducedTerm;
import org.boxcup.relax.Groupings;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.internal.QuadraticForm;

/**
 * The multiplications to choose from, as a graph. Its nodes are the program's variables, then the
 * products.
 */
public final class Candidates {
  /**
   * A product gets all its groupings if it has at most so many divisors: six factors, or more with
   * powers.
   */
  private static final int FEW_DIVISORS = 64;

  private static final int MOST_MULTIPLICATIONS = 200_000;

  record Edge(int product, int left, int right) {}

  final Program program;
  final List<List<Factor>> monomials = new ArrayList<>();
  final List<Edge> edges = new ArrayList<>();

  /** For each node its edges. The first is the one by volume, if that has the node. */
  final List<List<Integer>> ways = new ArrayList<>();

  /** The nodes of the program's own products. */
  final int[] roots;

  /** The edges below this number are those by volume. */
  final int byVolume;

  private final Map<MonomialKey, Integer> nodes = new HashMap<>();
  private final Set<Edge> known = new HashSet<>();
  private final BitSet expanded = new BitSet();

  public Candidates(Program program, Recipe recipe, Deadline deadline) {
    this.program = program;
    IntStream.range(0, program.variables().size())
        .forEach(variable -> node(List.of(new Factor(variable, 1))));
    QuadraticForm.of(program, recipe.with(Groupings.BY_VOLUME))
        .multiplications()
        .forEach(each -> add(each.left(), each.right()));
    byVolume = edges.size();
    roots =
        program
            .terms()
            .map(term -> ReducedTerm.of(term, program.variables()))
            .filter(ReducedTerm::isNonlinear)
            .mapToInt(term -> node(term.factors()))
            .distinct()
            .toArray();
    for (int edge = 0; edge < byVolume && edges.size() < MOST_MULTIPLICATIONS; edge++) {
      deadline.check(edge);
      rotate(edges.get(edge).left(), edges.get(edge).right());
      rotate(edges.get(edge).right(), edges.get(edge).left());
    }
    for (int node = program.variables().size(); node < monomials.size(); node++) {
      deadline.check(node);
      if (Divisors.count(monomials.get(node)) <= FEW_DIVISORS
          && (edges.size() < MOST_MULTIPLICATIONS || ways.get(node).isEmpty())) {
        expand(node);
      }
    }
  }

  /** Whether there is anything to choose. */
  public boolean hasChoice() {
    return ways.stream().anyMatch(own -> own.size() > 1);
  }

  /** Every grouping of every product at once, if they are all here. */
  public Optional<Groupings> all() {
    BitSet every = new BitSet();
    every.set(0, edges.size());
    return expanded.cardinality() == monomials.size() - program.variables().size()
        ? Optional.of(groupings(every))
        : Optional.empty();
  }

  Groupings groupings(BitSet chosen) {
    return Groupings.of(
        program,
        chosen.stream()
            .mapToObj(edges::get)
            .map(
                edge ->
                    new Groupings.Multiplication(
                        monomials.get(edge.left()), monomials.get(edge.right())))
            .toList());
  }

  /** The allowed edges that the program's products lead to. */
  BitSet used(BitSet allowed) {
    BitSet used = new BitSet();
    boolean[] visited = new boolean[monomials.size()];
    for (int root : roots) {
      visit(root, allowed, visited, used);
    }
    return used;
  }

  private void visit(int node, BitSet allowed, boolean[] visited, BitSet used) {
    if (!visited[node]) {
      visited[node] = true;
      for (int edge : ways.get(node)) {
        if (allowed.get(edge)) {
          used.set(edge);
          visit(edges.get(edge).left(), allowed, visited, used);
          visit(edges.get(edge).right(), allowed, visited, used);
        }
      }
    }
  }

  int node(List<Factor> factors) {
    return nodes.computeIfAbsent(
        new MonomialKey(factors),
        key -> {
          monomials.add(factors);
          ways.add(new ArrayList<>());
          return monomials.size() - 1;
        });
  }

  /** Beside (a·b)·c, offers (a·c)·b and (b·c)·a. This is all that a long product gets. */
  private void rotate(int pair, int other) {
    if (!ways.get(pair).isEmpty()) {
      Edge inner = edges.get(ways.get(pair).get(0));
      add(add(monomials.get(inner.left()), monomials.get(other)), monomials.get(inner.right()));
      add(add(monomials.get(inner.right()), monomials.get(other)), monomials.get(inner.left()));
    }
  }

  private void expand(int node) {
    Divisors divisors = new Divisors(monomials.get(node));
    for (int divisor = 1; 2 * divisor < divisors.size(); divisor++) {
      add(divisors.factors(divisor), divisors.factors(divisors.size() - 1 - divisor));
    }
    expanded.set(node);
  }

  /** Returns the product. */
  private List<Factor> add(List<Factor> left, List<Factor> right) {
    List<Factor> product = new Groupings.Multiplication(left, right).product();
    int first = node(left);
    int second = node(right);
    Edge edge = new Edge(node(product), Math.min(first, second), Math.max(first, second));
    if (known.add(edge)) {
      ways.get(edge.product()).add(edges.size());
      edges.add(edge);
    }
    return product;
  }
}
