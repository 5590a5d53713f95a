package org.boxcup.search.internal.scip;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.solve.internal.loading.Watchdog;

/** One problem loaded into SCIP, to be solved in as many calls as it takes. For one thread. */
final class ScipSession implements AutoCloseable {
  /** What SCIP says of its last call. */
  enum Ending {
    /** It has proved an optimum, or that there is none. */
    FINISHED,
    UNBOUNDED,
    GAP_LIMIT,
    NODE_LIMIT,
    MEMORY_LIMIT,
    STOPPED,
    FAILED
  }

  private static final double INFINITE = 1e20;
  private static final int OKAY = 1;
  private static final int NO_MEMORY = -1;

  // The values of SCIP_VARTYPE and SCIP_STAGE.
  private static final int BINARY = 0;
  private static final int INTEGER = 1;
  private static final int CONTINUOUS = 3;
  private static final int PROBLEM = 1;
  private static final int SOLVING = 9;

  /**
   * The SCIP_EVENTTYPE bits for a round of presolving, a node's start, its first LP, and a row that
   * enters the LP.
   */
  private static final long EVENTS = 0x4_0000L | 0x8_0000L | 0x200_0000L | 0x8000_0000L;

  // Fitted to the times of public models, to give work in the measure of SearchMethod.SECOND.
  private static final double WORK_OF_A_PIVOT = 50;
  private static final double WORK_OF_A_PIVOT_FOR_EACH_ROW = 0.18;
  private static final double WORK_OF_AN_EVENT = 15;
  private static final double WORK_OF_A_NODE_FOR_EACH_VARIABLE = 6;

  /** JNA keeps no reference to a callback, so this field must. */
  private final ScipLibrary.EventListener listener = (solver, handler, event, data) -> countWork();

  private long events;
  private long pivots;
  private double pivotWork;
  private long endOfTurn;
  private final PointerByReference handle = new PointerByReference();
  private final Pointer scip;
  private final long[] variables;
  private boolean failed;

  /**
   * For a minimisation with a linear objective without constant, rows of at most two factors, and
   * no defined sums.
   */
  ScipSession(Program program, double feasibilityTolerance, Deadline deadline) {
    List<Interval> directions = Locks.of(program);
    check(ScipLibrary.SCIPcreate(handle));
    scip = handle.getValue();
    ScipLibrary.SCIPsetMessagehdlrQuiet(scip, 1);
    check(ScipLibrary.SCIPincludeDefaultPlugins(scip));
    // Left to itself SCIP would take Ctrl-C away from the JVM.
    check(ScipLibrary.SCIPsetBoolParam(scip, "misc/catchctrlc", 0));
    // These ask the LP solver for a tolerance that it cannot give, which it says on standard error.
    check(ScipLibrary.SCIPsetBoolParam(scip, "constraints/nonlinear/tightenlpfeastol", 0));
    set("propagating/obbt/dualfeastol", Tolerances.SCIP_FINEST);
    set("numerics/feastol", feasibilityTolerance);
    check(ScipLibrary.SCIPcreateProbBasic(scip, "boxcup"));
    double[] costs = new double[program.variables().size()];
    program
        .objective()
        .terms()
        .forEach(term -> costs[term.factors().get(0).variable()] = term.coefficient());
    variables =
        IntStream.range(0, costs.length)
            .mapToLong(index -> addVariable(program.variables().get(index), index, costs[index]))
            .toArray();
    for (int index = 0; index < program.constraints().size(); index++) {
      failed |= index % 1024 == 1023 && deadline.hasPassed();
      addRow(program.constraints().get(index), index);
    }
    Definitions.calls(program).forEach(call -> addCall(call, directions.get(call.variable())));
  }

  private long addVariable(Variable variable, int index, double cost) {
    PointerByReference created = new PointerByReference();
    check(
        ScipLibrary.SCIPcreateVarBasic(
            scip,
            created,
            "x" + index,
            side(variable.bounds().lower()),
            side(variable.bounds().upper()),
            cost,
            variable.isBinary() ? BINARY : variable.isInteger() ? INTEGER : CONTINUOUS));
    long address = Pointer.nativeValue(created.getValue());
    if (!failed) {
      check(ScipLibrary.SCIPaddVar(scip, created.getValue()));
      check(ScipLibrary.SCIPreleaseVar(scip, created));
    }
    return address;
  }

  private void addRow(Constraint row, int index) {
    if (failed) {
      return;
    }
    List<Term> linear = row.body().terms().stream().filter(term -> term.degree() == 1).toList();
    List<Term> products = row.body().terms().stream().filter(term -> term.degree() == 2).toList();
    double lower = side(row.allowed().lower() - row.body().constant());
    double upper = side(row.allowed().upper() - row.body().constant());
    PointerByReference created = new PointerByReference();
    check(
        products.isEmpty()
            ? ScipLibrary.SCIPcreateConsBasicLinear(
                scip,
                created,
                "r" + index,
                linear.size(),
                factors(linear, 0),
                coefficients(linear),
                lower,
                upper)
            : ScipLibrary.SCIPcreateConsBasicQuadraticNonlinear(
                scip,
                created,
                "r" + index,
                linear.size(),
                factors(linear, 0),
                coefficients(linear),
                products.size(),
                factors(products, 0),
                factors(products, 1),
                coefficients(products),
                lower,
                upper));
    if (!failed) {
      check(ScipLibrary.SCIPaddCons(scip, created.getValue()));
      check(ScipLibrary.SCIPreleaseCons(scip, created));
    }
  }

  /** The row that the variable minus the function lies in this interval. */
  private void addCall(Definition.Call call, Interval allowed) {
    String argument = "<x" + call.argument() + ">";
    double parameter = call.function().parameter();
    String function =
        switch (call.function().kind()) {
          case POWER -> argument + "^(" + text(parameter) + ")";
          case EXPONENTIAL -> "exp(" + text(StrictMath.log(parameter)) + "*" + argument + ")";
          case LOG10 -> text(1 / StrictMath.log(10)) + "*log(" + argument + ")";
          case EXP, LOG, ABS, SIN, COS -> call.function().kind().label() + "(" + argument + ")";
          case TANH -> "(1-2*(exp(2*" + argument + ")+1)^(-1))";
          case SINH -> "0.5*(exp(" + argument + ")-exp(-1*" + argument + "))";
          case COSH -> "0.5*(exp(" + argument + ")+exp(-1*" + argument + "))";
          case ASINH -> "log(" + argument + "+(" + argument + "^2+1)^(0.5))";
          case ATAN, STEP -> "";
        };
    if (function.isEmpty()) {
      // SCIP has no such function. Without its row SCIP solves a relaxation, and each point is
      // checked anyway.
      return;
    }
    PointerByReference expression = new PointerByReference();
    PointerByReference created = new PointerByReference();
    check(
        failed
            ? 0
            : ScipLibrary.SCIPparseExpr(
                scip, expression, "<x" + call.variable() + "> - " + function, null, null, null));
    check(
        failed
            ? 0
            : ScipLibrary.SCIPcreateConsBasicNonlinear(
                scip,
                created,
                "f" + call.variable(),
                expression.getValue(),
                side(allowed.lower()),
                side(allowed.upper())));
    if (!failed) {
      check(ScipLibrary.SCIPaddCons(scip, created.getValue()));
      check(ScipLibrary.SCIPreleaseCons(scip, created));
      check(ScipLibrary.SCIPreleaseExpr(scip, expression));
    }
  }

  /** Without a decimal point, which C reads by the locale. */
  private static String text(double value) {
    BigDecimal decimal = new BigDecimal(Numbers.stable(value));
    return decimal.unscaledValue() + "e" + -decimal.scale();
  }

  private long[] factors(List<Term> terms, int place) {
    return terms.stream()
        .mapToLong(
            term ->
                variables[
                    term.factors().get(Math.min(place, term.factors().size() - 1)).variable()])
        .toArray();
  }

  private static double[] coefficients(List<Term> terms) {
    return terms.stream().mapToDouble(Term::coefficient).toArray();
  }

  private static double side(double value) {
    return Math.max(-INFINITE, Math.min(INFINITE, value));
  }

  void set(String parameter, double value) {
    check(ScipLibrary.SCIPsetRealParam(scip, parameter, value));
  }

  /** Hands SCIP a point, which it checks by its own tolerances. */
  void suggest(double[] point) {
    int stage = ScipLibrary.SCIPgetStage(scip);
    if (!failed
        && (stage == PROBLEM || stage == SOLVING)
        && Arrays.stream(point).allMatch(value -> Math.abs(value) < INFINITE)) {
      PointerByReference solution = new PointerByReference();
      check(ScipLibrary.SCIPcreateOrigSol(scip, solution, null));
      check(ScipLibrary.SCIPsetSolVals(scip, solution.getValue(), point.length, variables, point));
      check(
          stage == PROBLEM
              ? ScipLibrary.SCIPaddSolFree(scip, solution, new IntByReference())
              : ScipLibrary.SCIPtrySolFree(scip, solution, 0, 0, 1, 1, 1, new IntByReference()));
    }
  }

  /**
   * Solves until it has done this much further work. SCIP is paused from its own events, so it
   * pauses at the same place on every run. Only the deadline breaks off an LP.
   */
  Ending solve(long work, Deadline end, long nodesLeft) {
    endOfTurn = work() + work;
    if (!failed && ScipLibrary.SCIPgetStage(scip) == PROBLEM) {
      PointerByReference handler = new PointerByReference();
      check(
          ScipLibrary.SCIPincludeEventhdlrBasic(
              scip, handler, "boxcup", "counts work", listener, null));
      check(ScipLibrary.SCIPtransformProb(scip));
      check(failed ? 0 : ScipLibrary.SCIPcatchEvent(scip, EVENTS, handler.getValue(), null, null));
    }
    check(
        ScipLibrary.SCIPsetLongintParam(
            scip, "limits/totalnodes", nodesLeft > Long.MAX_VALUE / 2 ? -1 : nodes() + nodesLeft));
    set(
        "limits/time",
        ScipLibrary.SCIPgetSolvingTime(scip) + (double) end.remaining().toMillis() / 1e3 + 0.01);
    if (failed) {
      return Ending.FAILED;
    }
    int code = Watchdog.during(end, () -> interrupt(end), () -> ScipLibrary.SCIPsolve(scip));
    check(code);
    if (failed) {
      return code == NO_MEMORY ? Ending.MEMORY_LIMIT : Ending.FAILED;
    }
    // The values of SCIP_STATUS in version 10.
    return switch (ScipLibrary.SCIPgetStatus(scip)) {
      case 1, 2 -> Ending.FINISHED;
      case 3, 4 -> Ending.UNBOUNDED;
      case 10, 23 -> Ending.STOPPED;
      case 21 -> Ending.NODE_LIMIT;
      case 24 -> Ending.MEMORY_LIMIT;
      case 25 -> Ending.GAP_LIMIT;
      default -> Ending.FAILED;
    };
  }

  private int countWork() {
    events++;
    if (ScipLibrary.SCIPgetStage(scip) == SOLVING) {
      long total =
          ScipLibrary.SCIPgetNLPIterations(scip)
              + ScipLibrary.SCIPgetNStrongbranchLPIterations(scip);
      pivotWork +=
          (double) (total - pivots)
              * (WORK_OF_A_PIVOT + WORK_OF_A_PIVOT_FOR_EACH_ROW * ScipLibrary.SCIPgetNLPRows(scip));
      pivots = total;
    }
    return work() < endOfTurn ? OKAY : ScipLibrary.SCIPinterruptSolve(scip);
  }

  long work() {
    return (long)
        (pivotWork
            + WORK_OF_AN_EVENT * (double) events
            + WORK_OF_A_NODE_FOR_EACH_VARIABLE * variables.length * (double) nodes());
  }

  private void interrupt(Deadline end) {
    int unused = ScipLibrary.SCIPinterruptSolve(scip);
    if (end.isInterrupted() && ScipLibrary.SCIPgetStage(scip) == SOLVING) {
      unused = ScipLibrary.SCIPinterruptLP(scip, 1);
    }
  }

  double bound() {
    double bound = hasStarted() ? ScipLibrary.SCIPgetDualbound(scip) : -INFINITE;
    return Math.abs(bound) < INFINITE ? bound : Math.copySign(Double.POSITIVE_INFINITY, bound);
  }

  Optional<double[]> point() {
    Pointer solution = hasStarted() ? ScipLibrary.SCIPgetBestSol(scip) : null;
    if (solution == null) {
      return Optional.empty();
    }
    double[] point = new double[variables.length];
    check(ScipLibrary.SCIPgetSolVals(scip, solution, point.length, variables, point));
    return Optional.of(point);
  }

  long nodes() {
    return hasStarted() ? ScipLibrary.SCIPgetNTotalNodes(scip) : 0;
  }

  int openNodes() {
    return hasStarted() && ScipLibrary.SCIPgetStage(scip) == SOLVING
        ? ScipLibrary.SCIPgetNNodesLeft(scip)
        : 0;
  }

  private boolean hasStarted() {
    return !failed && ScipLibrary.SCIPgetStage(scip) > PROBLEM;
  }

  private void check(int code) {
    failed |= code != OKAY;
  }

  @Override
  public void close() {
    check(ScipLibrary.SCIPfree(handle));
  }
}
