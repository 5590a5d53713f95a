package org.boxcup.search.internal.proof;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.boxcup.checker.Model;
import org.boxcup.checker.Point;
import org.boxcup.checker.Range;
import org.boxcup.checker.Rational;
import org.boxcup.checker.Rejection;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.model.internal.Bounds;
import org.boxcup.solve.internal.Steps;

/** Follows a search from node to node, and at its end writes the proof. */
public final class ProofWriter implements AutoCloseable {
  private static final MathContext DIGITS = new MathContext(15, RoundingMode.FLOOR);

  /** A bound nearer to zero than this is rounded to a number that is shorter to write. */
  private static final double TINY = 1e-100;

  private final ProofProgram program;
  private final Prover prover;
  private final ProofTree tree;
  private final Path file;

  /** A node of the search, with the bounds that are proved for it. */
  public final class Place {
    private final ProofTree.Node node;
    private List<Range> bounds;

    private Place(ProofTree.Node node, List<Range> bounds) {
      this.node = node;
      this.bounds = bounds;
    }

    /** Records the steps of this work, which starts on the proved box. */
    public <T> T record(Bounds box, double cutoff, Supplier<T> work) {
      prover.enter(bounds, cutoff);
      prover.settle(box, true);
      T result = work.get();
      bounds = prover.leave(tree, node);
      return result;
    }

    /**
     * One side of a split, whose lower side ends here. It is asked for straight after {@link
     * #record}.
     */
    public Place child(int variable, double below, boolean upper) {
      Rational side =
          program.flat().twoValued[variable] ? bounds.get(variable).lower() : Rational.of(below);
      Range assumed = Range.atMost(side);
      List<Range> inside = new ArrayList<>(bounds);
      inside.set(
          variable,
          program.known.narrowed(
              variable, upper ? program.known.opposite(variable, assumed) : assumed));
      return new Place(
          tree.child(
              node,
              "assume " + program.wording.halfLine(variable, -1, side.negate()) + "\n",
              !upper),
          inside);
    }
  }

  public ProofWriter(ProofProgram program, Path file) throws IOException {
    this.program = program;
    this.file = file;
    prover = new Prover(program);
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    SafeFiles.createFolder(folder);
    tree = new ProofTree(folder);
  }

  public Steps steps() {
    return prover;
  }

  public Place root() {
    return new Place(
        tree.root(),
        IntStream.range(0, program.symbols.variables().size())
            .mapToObj(program.known::bounds)
            .toList());
  }

  /**
   * Writes the best bound that is proved, up to a limit, and returns it. Both are on the minimised
   * objective.
   *
   * @param point the values of the model's variables, or none
   */
  public double write(double limit, List<Double> point) throws IOException {
    double proved =
        Math.min(
            limit,
            program.known.isRefuted()
                ? Double.POSITIVE_INFINITY
                : Math.min(tree.bound(), prover.supposed()));
    boolean maximizes = program.symbols.model().maximizes();
    StringBuilder head =
        new StringBuilder("boxcup-proof 1\n").append(program.definitions()).append("claim ");
    Rational bound = Rational.of(proved);
    if (Double.isFinite(proved)) {
      BigDecimal decimal =
          Math.abs(proved) < TINY && proved != 0
              ? new BigDecimal(proved < 0 ? "-1e-100" : "0")
              : new BigDecimal(proved).round(DIGITS);
      bound = Rational.parse(decimal.toString());
      head.append(maximizes ? "maximum " + decimal.negate() : "minimum " + decimal);
    } else {
      head.append(proved > 0 ? "infeasible" : "nothing");
    }
    head.append('\n').append(pointLine(point));
    boolean hasSteps = proved > Double.NEGATIVE_INFINITY && !program.known.isRefuted();
    if (hasSteps && !program.ends.isEmpty()) {
      head.append("ends");
      program.ends.stream()
          .forEach(variable -> head.append(" $").append(program.wording.name(variable)));
      head.append('\n');
    }
    Rational claimed = bound;
    SafeFiles.writeBytes(
        file,
        raw -> {
          try (OutputStream output =
              new BufferedOutputStream(
                  file.toString().toLowerCase(Locale.ROOT).endsWith(".gz")
                      ? new QuickGzip(raw)
                      : raw,
                  1 << 16)) {
            output.write(
                head.append(hasSteps ? program.firstSteps : "")
                    .toString()
                    .getBytes(StandardCharsets.US_ASCII));
            if (hasSteps) {
              tree.write(claimed, output);
            }
          }
        });
    return claimed.down();
  }

  /** Empty if there is no point, or none that passes the checker's test. */
  private String pointLine(List<Double> point) {
    Model model = program.symbols.model();
    Map<Integer, Rational> values = new LinkedHashMap<>();
    StringBuilder line = new StringBuilder("point");
    for (int variable = 0; variable < point.size(); variable++) {
      if (point.get(variable) != 0) {
        values.put(variable, Rational.parse(point.get(variable).toString()));
        line.append(" $")
            .append(program.wording.name(variable))
            .append(' ')
            .append(point.get(variable));
      }
    }
    try {
      Point.objective(model, values);
      return point.size() == model.variables().size() ? line + "\n" : "";
    } catch (Rejection infeasible) {
      return "";
    }
  }

  /** Most of a proof is digits, on which more effort gains little. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream output) throws IOException {
      super(output, 1 << 16);
      def.setLevel(1);
    }
  }

  @Override
  public void close() throws IOException {
    tree.close();
  }
}
