/**
 * Models, their files, their relaxations and the volume formulas, with no solver and no native
 * code.
 */
@SuppressWarnings({"module", "requires-automatic"})
module org.boxcup.model {
  requires commons.math3;
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires org.apache.commons.numbers.combinatorics;
  requires transitive org.apache.commons.numbers.core;
  requires transitive org.apache.commons.numbers.fraction;
  requires transitive org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.rng.simple;
  requires static transitive org.jspecify;
  requires org.tukaani.xz;

  exports org.boxcup;
  exports org.boxcup.format;
  exports org.boxcup.generate;
  exports org.boxcup.geometry;
  exports org.boxcup.model;
  exports org.boxcup.relax;

  // Only the solvers may see the rest.
  exports org.boxcup.format.internal to
      org.boxcup;
  exports org.boxcup.generate.internal to
      org.boxcup;
  exports org.boxcup.geometry.internal to
      org.boxcup;
  exports org.boxcup.internal to
      org.boxcup;
  exports org.boxcup.internal.numerics to
      org.boxcup;
  exports org.boxcup.model.internal to
      org.boxcup;
  exports org.boxcup.relax.internal to
      org.boxcup;
  exports org.boxcup.relax.internal.volume to
      org.boxcup;
}
