package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.boxcup.cli.table.Cell;
import org.boxcup.cli.table.Table;
import org.boxcup.format.PointFile;
import org.boxcup.internal.Numbers;
import org.boxcup.internal.numerics.Tolerances;
import org.boxcup.model.Program;
import org.boxcup.search.PointCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    sortOptions = false,
    description =
        "Judge a point by the rules that solve applies to its own. Exit with 1 if it is"
            + " infeasible.",
    footer = {"", "Example:", "  boxcup check instances/blending.pip instances/blending.sol"})
final class CheckCommand implements Action {
  @Parameters(index = "0", paramLabel = "FILE", description = ModelFiles.HELP)
  Path file = Path.of("-");

  @Parameters(
      index = "1",
      paramLabel = "POINT",
      description =
          "In SCIP's solution format: a name and a value on each line. A variable left out is 0.")
  Path point = Path.of("");

  @Mixin FormatOption output;
  @Mixin ModelFiles models;

  @Override
  public int run(Invocation invocation) throws IOException {
    Console console = invocation.console();
    Program program = models.read(file, console).asWritten();
    PointFile given = PointFile.read(point, program);
    given.notes().forEach(note -> console.tell("note: " + point + ": " + note));
    PointCheck check = PointCheck.of(program, given.point(program));
    output.format.write(
        Table.of(List.of(check))
            .column(
                "instance",
                row ->
                    Cell.of(
                        new InputFile(file).isStandardInput()
                            ? "stdin"
                            : String.valueOf(file.getFileName())))
            .column("feasible", row -> Cell.of(row.feasible()))
            .column("objective", row -> Cell.of(row.objective(), 10))
            .column("violation", row -> Cell.of(row.violation(), 2))
            .column("worst", row -> Cell.of(row.worst().orElse(""))),
        console.output());
    double claimed = given.objective().orElse(check.objective());
    if (Math.abs(claimed - check.objective())
        > Tolerances.FEASIBILITY * Math.max(1, Math.abs(claimed))) {
      console.tell(
          "warning: "
              + point
              + ": it claims the objective "
              + Numbers.stable(claimed)
              + ", but the point gives "
              + Numbers.stable(check.objective()));
    }
    if (!check.feasible()) {
      console.tell(point + " is infeasible: " + check.worst().orElseThrow());
    }
    return check.feasible() ? ExitStatus.DONE : ExitStatus.FAILED;
  }
}
