package org.boxcup.search.internal.scip;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import org.boxcup.solve.internal.loading.NativeLibrary;
import org.jspecify.annotations.Nullable;

/**
 * The C interface of the SCIP inside OR-Tools. Through OR-Tools' own wrapper, a quadratic solve
 * cannot be interrupted or resumed, gives no bound until it has a point, and reports a memory limit
 * as an error.
 */
public final class ScipLibrary {
  private static final boolean AVAILABLE =
      NativeLibrary.bind(
          ScipLibrary.class,
          "SCIP is left out",
          "libscip.so.10.0",
          "libscip.10.0.dylib",
          "libscip.dll");

  static {
    if (AVAILABLE) {
      // A failure comes back as a code as well, and is dealt with there.
      SCIPmessageSetErrorPrinting(null, null);
    }
  }

  private ScipLibrary() {}

  public static boolean isAvailable() {
    return AVAILABLE;
  }

  public static String version() {
    return AVAILABLE
        ? "SCIP " + SCIPmajorVersion() + "." + SCIPminorVersion() + "." + SCIPtechVersion()
        : "unavailable";
  }

  static native int SCIPmajorVersion();

  static native int SCIPminorVersion();

  static native int SCIPtechVersion();

  static native void SCIPmessageSetErrorPrinting(@Nullable Pointer printer, @Nullable Pointer data);

  static native void SCIPsetMessagehdlrQuiet(Pointer scip, int quiet);

  static native int SCIPcreate(PointerByReference scip);

  static native int SCIPfree(PointerByReference scip);

  static native int SCIPincludeDefaultPlugins(Pointer scip);

  static native int SCIPsetBoolParam(Pointer scip, String name, int value);

  static native int SCIPsetLongintParam(Pointer scip, String name, long value);

  static native int SCIPsetRealParam(Pointer scip, String name, double value);

  static native int SCIPcreateProbBasic(Pointer scip, String name);

  static native int SCIPcreateVarBasic(
      Pointer scip,
      PointerByReference variable,
      String name,
      double lower,
      double upper,
      double cost,
      int type);

  static native int SCIPaddVar(Pointer scip, Pointer variable);

  static native int SCIPreleaseVar(Pointer scip, PointerByReference variable);

  // Arrays of pointers travel as arrays of their 64-bit addresses.
  static native int SCIPcreateConsBasicLinear(
      Pointer scip,
      PointerByReference row,
      String name,
      int size,
      long[] variables,
      double[] values,
      double lower,
      double upper);

  static native int SCIPcreateConsBasicQuadraticNonlinear(
      Pointer scip,
      PointerByReference row,
      String name,
      int size,
      long[] variables,
      double[] values,
      int products,
      long[] lefts,
      long[] rights,
      double[] productValues,
      double lower,
      double upper);

  static native int SCIPparseExpr(
      Pointer scip,
      PointerByReference expression,
      String text,
      @Nullable Pointer end,
      @Nullable Pointer owner,
      @Nullable Pointer ownerData);

  static native int SCIPreleaseExpr(Pointer scip, PointerByReference expression);

  static native int SCIPcreateConsBasicNonlinear(
      Pointer scip,
      PointerByReference row,
      String name,
      Pointer expression,
      double lower,
      double upper);

  static native int SCIPaddCons(Pointer scip, Pointer row);

  static native int SCIPreleaseCons(Pointer scip, PointerByReference row);

  static native int SCIPcreateOrigSol(
      Pointer scip, PointerByReference solution, @Nullable Pointer heuristic);

  static native int SCIPsetSolVals(
      Pointer scip, Pointer solution, int size, long[] variables, double[] values);

  static native int SCIPaddSolFree(
      Pointer scip, PointerByReference solution, IntByReference stored);

  static native int SCIPtrySolFree(
      Pointer scip,
      PointerByReference solution,
      int printReason,
      int completely,
      int checkBounds,
      int checkIntegers,
      int checkRows,
      IntByReference stored);

  /** SCIP_DECL_EVENTEXEC. JNA needs it to be public. */
  public interface EventListener extends Callback {
    int invoke(Pointer scip, Pointer handler, Pointer event, @Nullable Pointer data);
  }

  static native int SCIPincludeEventhdlrBasic(
      Pointer scip,
      PointerByReference handler,
      String name,
      String description,
      EventListener listener,
      @Nullable Pointer data);

  static native int SCIPcatchEvent(
      Pointer scip,
      long types,
      Pointer handler,
      @Nullable Pointer data,
      @Nullable Pointer position);

  static native int SCIPtransformProb(Pointer scip);

  static native long SCIPgetNLPIterations(Pointer scip);

  static native long SCIPgetNStrongbranchLPIterations(Pointer scip);

  static native int SCIPgetNLPRows(Pointer scip);

  static native int SCIPsolve(Pointer scip);

  static native int SCIPinterruptSolve(Pointer scip);

  static native int SCIPinterruptLP(Pointer scip, int interrupt);

  static native int SCIPgetStage(Pointer scip);

  static native int SCIPgetStatus(Pointer scip);

  static native double SCIPgetDualbound(Pointer scip);

  static native double SCIPgetSolvingTime(Pointer scip);

  static native long SCIPgetNTotalNodes(Pointer scip);

  static native int SCIPgetNNodesLeft(Pointer scip);

  static native @Nullable Pointer SCIPgetBestSol(Pointer scip);

  static native int SCIPgetSolVals(
      Pointer scip, Pointer solution, int size, long[] variables, double[] values);
}
