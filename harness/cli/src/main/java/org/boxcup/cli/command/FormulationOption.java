package org.boxcup.cli.command;

import org.boxcup.relax.Formulation;
import picocli.CommandLine.Option;

/** The option of the commands that can write a relaxation with auxiliary variables. */
final class FormulationOption {
  @Option(
      names = "--formulation",
      paramLabel = "F",
      description =
          "${COMPLETION-CANDIDATES}: 0, 1, 8 or 3 auxiliary variables for each triple. linked"
              + " always has its pairs. Default: projected.")
  Formulation formulation = Formulation.PROJECTED;
}
