package org.boxcup.cli.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.boxcup.internal.Numbers;
import org.boxcup.relax.Recipe;
import org.boxcup.relax.Relaxation;
import org.boxcup.solve.LpSolver;

/**
 * Jobs that one thread measures together: an instance's widths, which share directions, or a single
 * job.
 */
record Task(Instance instance, Settings settings, long seed, List<Job> jobs) {
  /**
   * Every task of a study, in the order of its report.
   *
   * @param isStored whether the folder has a row of a job
   */
  static List<Task> plan(Study study, Predicate<Job> isStored) {
    List<Task> tasks = new ArrayList<>();
    int instances = 0;
    for (Study.Group group : study.groups()) {
      Settings settings = group.settings();
      Map<Measurement, List<Variant>> variants = new LinkedHashMap<>();
      settings
          .measurements()
          .forEach(measurement -> variants.put(measurement, settings.variants(measurement)));
      for (Instance instance : group.instances().get()) {
        // Each instance starts one slot further on, so that no shard gets all the widths.
        int slot = instances++;
        for (Map.Entry<Measurement, List<Variant>> entry : variants.entrySet()) {
          Measurement measurement = entry.getKey();
          List<Job> jobs = new ArrayList<>();
          for (int permutation = 0;
              permutation < (measurement == Measurement.EFFORT ? settings.permutations() : 1);
              permutation++) {
            for (Variant variant : entry.getValue()) {
              List<Job> equivalents = new ArrayList<>();
              for (Variant equivalent : settings.equivalents(variant)) {
                equivalents.add(
                    new Job(
                        key(study, group, instance, measurement, equivalent, permutation),
                        group.name(),
                        instance.name(),
                        measurement,
                        equivalent,
                        slot,
                        permutation));
              }
              // Stored rows stay in the report, though a new folder needs only one of them.
              List<Job> stored =
                  equivalents.stream()
                      .filter(job -> equivalents.size() > 1 && isStored.test(job))
                      .toList();
              jobs.addAll(stored.isEmpty() ? equivalents.subList(0, 1) : stored);
              slot += measurement == Measurement.WIDTH ? 0 : 1;
            }
          }
          if (measurement == Measurement.WIDTH) {
            tasks.add(new Task(instance, settings, study.seed(), List.copyOf(jobs)));
            slot++;
          } else {
            jobs.forEach(
                job -> tasks.add(new Task(instance, settings, study.seed(), List.of(job))));
          }
        }
      }
    }
    return tasks;
  }

  /**
   * Hashes what the result depends on and nothing else, so that other edits of a study cost no
   * work.
   */
  private static long key(
      Study study,
      Study.Group group,
      Instance instance,
      Measurement measurement,
      Variant variant,
      int permutation) {
    long seed = study.seed();
    Settings settings = group.settings();
    String particulars =
        switch (measurement) {
          case WIDTH -> settings.solver().label() + " " + settings.directions() + " " + seed;
          // A bound from the automatic choice is the job that version 1 of the format gave to GLOP.
          case BOUND ->
              (settings.lpSolver() == LpSolver.AUTO ? LpSolver.GLOP : settings.lpSolver()).label();
          case OPTIMUM ->
              settings.optimumMethods().equals(Settings.DEFAULTS.optimumMethods())
                  ? ""
                  : settings.optimumMethods().toString();
          case EFFORT ->
              variant.method().label()
                  + " "
                  + variant.branching().label()
                  + " "
                  + variant.pairing().label();
        };
    return Hashes.of(
        String.join(
            "\n",
            group.name(),
            instance.name(),
            Long.toString(instance.fingerprint()),
            measurement.label(),
            // Version 1 of the format hashes every optimum as linked.
            (measurement == Measurement.OPTIMUM ? Relaxation.LINKED : variant.relaxation()).label(),
            variant.relaxation() == Relaxation.HYBRID
                ? Numbers.stable(settings.hybridThreshold())
                : (variant.relaxation() == Relaxation.RLT
                            || variant.relaxation() == Relaxation.ENVELOPE)
                        && settings.rowBudget() != Recipe.DEFAULT_ROW_BUDGET
                    ? Integer.toString(settings.rowBudget())
                    : "",
            particulars
                + (measurement != Measurement.WIDTH && settings.gap().isPresent()
                    ? " " + Numbers.stable(settings.gap().getAsDouble())
                    : ""),
            settings.timeLimit(measurement)
                + (settings.tighten() ? " tightened" : "")
                + (variant.relaxation() == Relaxation.RLT && !settings.rowProducts()
                    ? " without row products"
                    : "")
                + variant.piecesLabel()
                + study.own().identity(variant)
                + (permutation == 0 ? "" : "\npermutation " + permutation + " " + seed)));
  }

  Task keeping(Predicate<Job> wanted) {
    return new Task(instance, settings, seed, jobs.stream().filter(wanted).toList());
  }
}
