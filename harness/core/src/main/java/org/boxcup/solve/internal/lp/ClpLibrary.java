package org.boxcup.solve.internal.lp;

import com.sun.jna.Pointer;
import org.boxcup.solve.internal.loading.NativeLibrary;
import org.jspecify.annotations.Nullable;

/**
 * The C interface of the CLP inside OR-Tools. OR-Tools' own wrapper enters CLP where it installs a
 * handler for SIGINT, which takes Ctrl-C from the JVM and can outlive its model. These calls
 * install none.
 */
final class ClpLibrary {
  private static final boolean AVAILABLE =
      NativeLibrary.bind(
          ClpLibrary.class, "GLOP stands in for CLP", "libClp.so.1", "libClp.1.dylib");

  private ClpLibrary() {}

  static boolean isAvailable() {
    return AVAILABLE;
  }

  static native Pointer Clp_newModel();

  static native void Clp_deleteModel(Pointer model);

  static native void Clp_loadProblem(
      Pointer model,
      int columns,
      int rows,
      int[] starts,
      int[] indices,
      double[] values,
      double[] columnLower,
      double[] columnUpper,
      double[] costs,
      double[] rowLower,
      double[] rowUpper);

  static native void Clp_addRows(
      Pointer model,
      int rows,
      double[] lower,
      double[] upper,
      int[] starts,
      int[] columns,
      double[] values);

  static native void Clp_chgObjCoefficients(Pointer model, double[] costs);

  static native void Clp_setLogLevel(Pointer model, int level);

  static native void Clp_scaling(Pointer model, int mode);

  static native void Clp_setPerturbation(Pointer model, int mode);

  static native void Clp_setPrimalTolerance(Pointer model, double tolerance);

  static native void Clp_setDualTolerance(Pointer model, double tolerance);

  static native void Clp_setDualObjectiveLimit(Pointer model, double limit);

  static native void Clp_setMaximumIterations(Pointer model, int iterations);

  static native int Clp_dual(Pointer model, int valuesPass);

  static native int Clp_primal(Pointer model, int valuesPass);

  static native int Clp_getIterationCount(Pointer model);

  static native int Clp_status(Pointer model);

  static native int Clp_secondaryStatus(Pointer model);

  static native Pointer Clp_statusArray(Pointer model);

  static native void Clp_copyinStatus(Pointer model, byte[] statuses);

  static native Pointer Clp_getColSolution(Pointer model);

  static native Pointer Clp_getRowPrice(Pointer model);

  static native @Nullable Pointer Clp_infeasibilityRay(Pointer model);

  static native void Clp_freeRay(Pointer model, Pointer ray);
}
