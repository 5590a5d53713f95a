package org.boxcup.solve.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.numerics.Directed;
import org.boxcup.model.Factor;
import org.boxcup.model.internal.Bounds;
import org.boxcup.model.internal.CurveRanges;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.model.internal.ProductRanges;
import org.boxcup.solve.PartStatistics;
import org.boxcup.solve.internal.Context;
import org.boxcup.solve.internal.Fact;
import org.boxcup.solve.internal.Statistics;
import org.boxcup.solve.internal.Steps;

/**
 * Feasibility-based bound tightening. A task is a row, a product or a function, and waits in a
 * queue whenever one of its intervals has shrunk, so the time grows with the work to do. For one
 * thread.
 */
public final class Propagation {
  /**
   * A run ends after the work of so many passes, besides what it spends on making bounds finite.
   */
  private static final int PASSES = 10;

  /** An interval that loses less than this share starts no task. */
  private static final double PROGRESS = 0.02;

  /** Longer rows wait for all other tasks, or a chain of bounds would read them at every link. */
  private static final int LONG_ROW = 64;

  /** A bound beyond this would do a solver more harm than good. */
  private static final double USELESS = 1e15;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final FlatProgram program;
  private final double ceiling;
  private final Deadline deadline;
  private final Statistics.Counter counter;

  /**
   * The tasks are numbered as the monomials are, then come the objective, the constraints and the
   * functions.
   */
  private final List<FlatProgram.Row> rows = new ArrayList<>();

  /** For each monomial, the tasks that read it. */
  private final int[][] readers;

  private final boolean[] whole;
  private final double[] lower;
  private final double[] upper;
  private final WorkQueue queue;
  private final WorkQueue longRows;
  private final int firstCall;
  private final long passWork;
  private long workLeft;
  private final Steps steps;

  /** For a proof, the rows or the function behind the present task. */
  private List<Fact> causes = List.of();

  /**
   * For a proof, the row that last moved each end of each product in this run, lower ends first.
   */
  private final Map<Integer, Fact> movers = new TreeMap<>();

  public Propagation(FlatProgram program, Context context) {
    this(program, USELESS, context);
  }

  /** Sets no bound whose size reaches the ceiling. */
  public Propagation(FlatProgram program, double ceiling, Context context) {
    this.program = program;
    this.ceiling = ceiling;
    deadline = context.deadline();
    steps = context.steps();
    counter = context.statistics().counter(PartStatistics.Kind.PROPAGATOR, "intervals");
    rows.add(program.objective);
    rows.addAll(program.rows);
    lower = new double[program.factors.length];
    upper = new double[lower.length];
    whole = new boolean[lower.length];
    firstCall = lower.length + rows.size();
    int tasks = firstCall + program.calls.size();
    queue = new WorkQueue(tasks);
    longRows = new WorkQueue(tasks);
    int[] counts = new int[lower.length];
    for (int task = program.variables; task < tasks; task++) {
      Arrays.stream(read(task)).forEach(monomial -> counts[monomial]++);
    }
    passWork = 100 + 2 * Arrays.stream(counts).asLongStream().sum();
    readers = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int task = tasks - 1; task >= program.variables; task--) {
      for (int monomial : read(task)) {
        readers[monomial][--counts[monomial]] = task;
      }
    }
    for (int monomial = 0; monomial < whole.length; monomial++) {
      whole[monomial] =
          Arrays.stream(program.factors[monomial]).allMatch(variable -> program.integer[variable]);
    }
  }

  /** Keeps every feasible point whose objective is at most the cutoff; false if there is none. */
  public boolean run(Bounds box, double cutoff) {
    boolean possible = counter.call(() -> steps.settle(box, propagate(box, cutoff)));
    counter.gain(possible ? 0 : 1);
    return possible;
  }

  private boolean propagate(Bounds box, double cutoff) {
    System.arraycopy(box.lower, 0, lower, 0, program.variables);
    System.arraycopy(box.upper, 0, upper, 0, program.variables);
    for (int monomial = program.variables; monomial < lower.length; monomial++) {
      Interval range = ProductRanges.without(program, monomial, -1, box);
      lower[monomial] = range.lower();
      upper[monomial] = range.upper();
    }
    movers.clear();
    queue.clear();
    longRows.clear();
    IntStream.range(lower.length, firstCall + program.calls.size()).forEach(this::schedule);
    workLeft = PASSES * passWork;
    for (int done = 1;
        workLeft > 0
            && !(queue.isEmpty() && longRows.isEmpty())
            && (done % 256 != 0 || !deadline.hasPassed());
        done++) {
      int task = (queue.isEmpty() ? longRows : queue).remove();
      workLeft -= read(task).length;
      if (steps.areWritten()) {
        causes = causes(task);
      }
      if (!(task < lower.length
          ? product(task, box)
          : task >= firstCall
              ? call(program.calls.get(task - firstCall), box)
              : row(task - lower.length, cutoff, box))) {
        causes.forEach(steps::refute);
        return false;
      }
    }
    return true;
  }

  private List<Fact> causes(int task) {
    return task >= firstCall
        ? List.of(new Fact.Function(program.calls.get(task - firstCall).variable()))
        : Stream.of(task, lower.length + task)
            .filter(end -> task < lower.length)
            .flatMap(end -> Stream.ofNullable(movers.get(end)))
            .toList();
  }

  private int[] read(int task) {
    if (task >= firstCall) {
      FlatProgram.Call call = program.calls.get(task - firstCall);
      return new int[] {call.variable(), call.argument()};
    }
    return task < lower.length ? program.factors[task] : rows.get(task - lower.length).monomials;
  }

  private void schedule(int task) {
    (read(task).length > LONG_ROW ? longRows : queue).add(task);
  }

  /** The objective is the row 0. */
  private boolean row(int index, double cutoff, Bounds box) {
    FlatProgram.Row row = rows.get(index);
    for (int sign = 1; sign >= -1; sign -= 2) {
      double limit = sign < 0 ? -row.lower : index == 0 ? cutoff : row.upper;
      if (steps.areWritten()) {
        causes = List.of(index == 0 ? new Fact.Cutoff() : new Fact.Side(index - 1, -sign));
      }
      if (limit < INFINITY && !side(row, sign, limit, box)) {
        return false;
      }
    }
    return true;
  }

  /** Applies sign · row ≤ limit. */
  private boolean side(FlatProgram.Row row, int sign, double limit, Bounds box) {
    double room = Directed.sumUp(limit, -sign * row.constant);
    double size = Math.abs(limit) + Math.abs(row.constant);
    int unbounded = -1;
    for (int entry = 0; entry < row.monomials.length; entry++) {
      double least = least(row, sign, entry);
      if (least > -INFINITY) {
        room = Directed.sumUp(room, -least);
        size += Math.abs(least);
      } else if (unbounded >= 0) {
        return true;
      } else {
        unbounded = entry;
      }
    }
    room = Directed.sumUp(room, row.dataError * size);
    if (!Double.isFinite(room) || (unbounded < 0 && room < 0)) {
      return !Double.isFinite(room);
    }
    for (int entry = Math.max(0, unbounded);
        entry < (unbounded < 0 ? row.monomials.length : unbounded + 1);
        entry++) {
      int monomial = row.monomials[entry];
      double coefficient = sign * row.coefficients[entry];
      if (Math.abs(coefficient) * (upper[monomial] - lower[monomial]) > room || unbounded >= 0) {
        double end =
            Directed.quotientUp(
                Directed.sumUp(room, unbounded < 0 ? least(row, sign, entry) : 0),
                Math.abs(coefficient));
        if (!narrow(
            monomial, coefficient < 0 ? -end : -INFINITY, coefficient > 0 ? end : INFINITY, box)) {
          return false;
        }
      }
    }
    return true;
  }

  private double least(FlatProgram.Row row, int sign, int entry) {
    double coefficient = sign * row.coefficients[entry];
    return Directed.productDown(
        coefficient, (coefficient > 0 ? lower : upper)[row.monomials[entry]]);
  }

  /** From a function's value to its argument, which also keeps that within the domain, and back. */
  private boolean call(FlatProgram.Call call, Bounds box) {
    return CurveRanges.preimage(
            call.curve(), box.interval(call.argument()), box.interval(call.variable()))
        .filter(argument -> narrow(call.argument(), argument.lower(), argument.upper(), box))
        .flatMap(argument -> CurveRanges.image(call.curve(), box.interval(call.argument())))
        .filter(value -> narrow(call.variable(), value.lower(), value.upper(), box))
        .isPresent();
  }

  /**
   * From the factors to the product, and back if rows have told more of the product than its
   * factors do.
   */
  private boolean product(int monomial, Bounds box) {
    Interval implied = ProductRanges.without(program, monomial, -1, box);
    if (!narrow(monomial, implied.lower(), implied.upper(), box)) {
      return false;
    }
    Interval known = Interval.of(lower[monomial], upper[monomial]);
    for (int place = 0;
        !known.equals(implied) && place < program.factors[monomial].length;
        place++) {
      int variable = program.factors[monomial][place];
      Interval range =
          ProductRanges.root(
              ProductRanges.quotient(known, ProductRanges.without(program, monomial, place, box)),
              program.exponents[monomial][place],
              box.interval(variable));
      if (!narrow(variable, range.lower(), range.upper(), box)) {
        return false;
      }
    }
    return !whole[monomial]
        || known.equals(implied)
        || known.clamp(0) == 0
        || known.magnitude() >= 0x1p53
        || divisors(monomial, known, box);
  }

  /** Each factor of a product of integers divides what the fixed ones leave of it. */
  private boolean divisors(int monomial, Interval product, Bounds box) {
    long least = (long) Math.abs(product.clamp(0));
    long greatest = (long) product.magnitude();
    for (Factor factor : program.monomial(monomial)) {
      long size = (long) Math.max(1, Math.abs(lower[factor.variable()]));
      for (int times = 0; box.width(factor.variable()) == 0 && times < factor.exponent(); times++) {
        least = -Math.floorDiv(-least, size);
        greatest /= size;
      }
    }
    for (int variable : program.factors[monomial]) {
      if (least > greatest
          || (box.width(variable) > 0
              && !narrow(
                  variable,
                  ProductRanges.nextDivisor(lower[variable], least, greatest),
                  -ProductRanges.nextDivisor(-upper[variable], least, greatest),
                  box))) {
        return false;
      }
    }
    return true;
  }

  private boolean narrow(int monomial, double least, double greatest, Bounds box) {
    double from = lower[monomial];
    double to = upper[monomial];
    if (steps.areWritten() && (least > from || greatest < to)) {
      propose(monomial, least, greatest);
    }
    if (least > to || greatest < from) {
      return false;
    }
    if (monomial >= program.variables) {
      lower[monomial] = Math.max(from, whole[monomial] ? Math.ceil(least) : least);
      upper[monomial] = Math.min(to, whole[monomial] ? Math.floor(greatest) : greatest);
    } else {
      program.restrict(
          box,
          monomial,
          Math.abs(least) < ceiling ? least : -INFINITY,
          Math.abs(greatest) < ceiling ? greatest : INFINITY);
      lower[monomial] = box.lower[monomial];
      upper[monomial] = box.upper[monomial];
    }
    if (lower[monomial] > from || upper[monomial] < to) {
      shrunk(monomial, from, to);
    }
    return lower[monomial] <= upper[monomial];
  }

  private void propose(int monomial, double least, double greatest) {
    for (Fact cause : causes) {
      if (monomial < program.variables) {
        steps.narrow(
            cause,
            monomial,
            Math.abs(least) < ceiling ? least : -INFINITY,
            Math.abs(greatest) < ceiling ? greatest : INFINITY);
      } else if (Double.isInfinite(least) || Double.isInfinite(greatest)) {
        // A row moves one end at a time, while the factors move both.
        movers.put(least > lower[monomial] ? monomial : lower.length + monomial, cause);
      }
    }
  }

  private void shrunk(int monomial, double from, double to) {
    if (monomial >= program.variables) {
      queue.add(monomial);
    } else {
      counter.gain(1);
    }
    boolean nowFinite =
        Double.isFinite(lower[monomial]) != Double.isFinite(from)
            || Double.isFinite(upper[monomial]) != Double.isFinite(to);
    double loss =
        (lower[monomial] > from ? lower[monomial] - from : 0)
            + (upper[monomial] < to ? to - upper[monomial] : 0);
    double size = Double.isFinite(to - from) ? to - from : Math.min(Math.abs(from), Math.abs(to));
    if (nowFinite || whole[monomial] || loss > PROGRESS * size) {
      for (int task : readers[monomial]) {
        schedule(task);
        // An end becomes finite only once, so this work is linear in all.
        workLeft += nowFinite ? Math.min(LONG_ROW, read(task).length) : -1;
      }
    }
  }
}
