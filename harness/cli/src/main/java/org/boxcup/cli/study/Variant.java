package org.boxcup.cli.study;

import org.boxcup.relax.Pairing;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Branching;
import org.boxcup.search.Method;

/** The choices under which an instance is measured. Only an effort job varies the last three. */
public record Variant(Relaxation relaxation, Method method, Branching branching, Pairing pairing) {
  static Variant of(Relaxation relaxation) {
    return new Variant(relaxation, Method.AUTO, Branching.BLEND, Pairing.LEAST_VOLUME);
  }
}
