package org.boxcup.width;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.boxcup.solve.Status;
import org.boxcup.solve.internal.lp.LpSession;
import org.boxcup.solve.internal.lp.sweep.SweepModel;
import org.boxcup.solve.internal.lp.sweep.Sweeper;
import org.jspecify.annotations.Nullable;

/** One thread's solvers and buffers, which measure one block of directions at a time. */
final class BlockWorker {
  private static final double[] NO_BASELINE = new double[Sampling.BLOCK];

  private final Sampling sampling;
  private final int hull;
  private final double[][] directions;
  private final List<Lane> lanes;

  BlockWorker(
      List<Track> tracks, int hull, Sampling sampling, Function<SweepModel, Sweeper> sweepSolvers) {
    this.sampling = sampling;
    this.hull = hull;
    directions = sampling.newBlock();
    lanes =
        tracks.stream()
            .map(track -> new Lane(track, track.sweepModel().map(sweepSolvers).orElse(null)))
            .toList();
  }

  List<Moments.Pair> measure(int block) {
    int count = sampling.draw(block, directions);
    int[] audited = sampling.auditedIn(block);
    for (Lane lane : lanes) {
      lane.measure(directions, count, block, audited);
    }
    double[] baseline = hull < 0 ? NO_BASELINE : lanes.get(hull).widths;
    List<Moments.Pair> moments = new ArrayList<>(lanes.size());
    for (Lane lane : lanes) {
      moments.add(
          new Moments.Pair(
              Moments.of(lane.widths, NO_BASELINE, count),
              Moments.of(lane.widths, baseline, count)));
    }
    return moments;
  }

  /** What this thread keeps for one relaxation. */
  private static final class Lane {
    private final Track track;
    private final @Nullable Sweeper sweep;
    private final double[] costs;
    private final double[] widths = new double[Sampling.BLOCK];

    private Lane(Track track, @Nullable Sweeper sweep) {
      this.track = track;
      this.sweep = sweep;
      costs = track.costs().newCosts();
    }

    private void measure(double[][] directions, int count, int block, int[] audited) {
      long start = System.nanoTime();
      int bySweep = 0;
      int byOrTools = 0;
      int nextAudit = 0;
      // A session for each block: warm starts then follow the directions, not the threads.
      try (LpSession session = track.newSession()) {
        for (int index = 0; index < count && track.status() == Status.OPTIMAL; index++) {
          track.costs().write(directions[index], costs);
          boolean isAudited = nextAudit < audited.length && audited[nextAudit] == index;
          nextAudit += isAudited ? 1 : 0;
          double width = 0;
          for (int sign = 1; sign >= -1; sign -= 2) {
            double minimum = sweep == null ? Double.NaN : sweep.minimize(costs, sign);
            if (Double.isNaN(minimum)) {
              minimum = track.minimize(session, costs, sign);
              byOrTools++;
            } else {
              bySweep++;
              if (isAudited) {
                track.audit().keep(block * Sampling.BLOCK + index, costs, sign, minimum);
              }
            }
            width -= minimum;
          }
          widths[index] = width;
        }
      }
      track.count(bySweep, byOrTools, System.nanoTime() - start);
    }
  }
}
