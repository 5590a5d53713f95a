/** Boxcup's solvers, on OR-Tools. Whoever reads this module also reads the models and volumes. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module org.boxcup {
  requires transitive org.boxcup.model;
  requires transitive ortools.java;
  requires com.google.protobuf;
  requires com.sun.jna;
  requires commons.math3;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.rng.simple;
  requires org.boxcup.checker;

  exports org.boxcup.search;
  exports org.boxcup.solve;
  exports org.boxcup.width;

  opens org.boxcup.search.internal.scip to
      com.sun.jna;
  opens org.boxcup.solve.internal.lp to
      com.sun.jna;
}
