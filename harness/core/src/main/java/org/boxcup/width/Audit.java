package org.boxcup.width;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * A sample of the sweep solver's answers, exactly as they entered the mean, for a second opinion.
 */
final class Audit {
  /** Another solver's minimum of {@code sign · costs}, or NaN. */
  interface Referee {
    double minimize(double[] costs, double sign);
  }

  private static final class Answer {
    private final double[] costs;
    private final double sign;
    private final double minimum;

    private Answer(double[] costs, double sign, double minimum) {
      this.costs = costs.clone();
      this.sign = sign;
      this.minimum = minimum;
    }
  }

  // Sorted, because a warm-started referee's last digits depend on the order of its LPs.
  private final Map<Long, Answer> answers = new TreeMap<>();
  private long audited;
  private double disagreement;

  synchronized void keep(int direction, double[] costs, double sign, double minimum) {
    answers.put(2L * direction + (sign > 0 ? 0 : 1), new Answer(costs, sign, minimum));
  }

  synchronized boolean agrees(Referee referee) {
    for (Answer answer : answers.values()) {
      double minimum = referee.minimize(answer.costs, answer.sign);
      if (Double.isNaN(minimum)) {
        return false;
      }
      double scale = Math.max(Double.MIN_NORMAL, Arrays.stream(answer.costs).map(Math::abs).sum());
      disagreement = Math.max(disagreement, Math.abs(minimum - answer.minimum) / scale);
      audited++;
    }
    return disagreement <= Assurance.TOLERANCE;
  }

  synchronized long audited() {
    return audited;
  }

  synchronized double disagreement() {
    return disagreement;
  }
}
