package org.boxcup.cli.study;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.boxcup.cli.competitor.Competitor;
import org.boxcup.cli.process.CommandWords;

/**
 * The relaxations and competitors that a study defines, by name.
 *
 * <p>Each has an identity, which goes into its jobs' keys. It holds the contents of the user's
 * files, so that a changed script runs again.
 */
record OwnMethods(Map<String, OwnRelaxation> relaxations, Map<String, Entrant> competitors) {
  /** A command that gives groupings or cuts for its base. */
  record OwnRelaxation(
      NamedRelaxation named, CommandWords command, Optional<Duration> timeLimit, String identity) {}

  /**
   * A competitor in a study.
   *
   * @param family the name in its section, which the points of a grid share
   */
  record Entrant(Competitor competitor, String family, String identity) {}

  boolean isEmpty() {
    return relaxations.isEmpty() && competitors.isEmpty();
  }

  Optional<OwnRelaxation> relaxation(Variant variant) {
    return Optional.ofNullable(relaxations.get(variant.relaxationLabel()));
  }

  Optional<Entrant> competitor(Variant variant) {
    return Optional.ofNullable(competitors.get(variant.competitor()));
  }

  /** Empty for a variant with nothing of the study's own, whose key must stay as released. */
  String identity(Variant variant) {
    return relaxation(variant).map(own -> "\n" + own.identity()).orElse("")
        + competitor(variant).map(own -> "\n" + own.identity()).orElse("");
  }
}
