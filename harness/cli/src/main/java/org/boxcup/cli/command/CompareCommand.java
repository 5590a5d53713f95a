package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import org.boxcup.cli.report.Comparison;
import org.boxcup.cli.study.ResultsFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    sortOptions = false,
    description =
        "Pair the rows of two results folders, and print time ratios, changed answers and"
            + " contradictions.",
    footer = {"", "Example:", "  boxcup compare runs/example runs/example --out runs/comparison"})
final class CompareCommand implements Action {
  @Parameters(index = "0", paramLabel = "BEFORE", description = "The earlier results folder.")
  Path before = Path.of("");

  @Parameters(index = "1", paramLabel = "AFTER", description = "The later one, of the same study.")
  Path after = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write a page there, with every pair and each changed answer.")
  @Nullable Path folder;

  @Mixin FormatOption output;

  @Override
  public int run(Invocation invocation) throws IOException {
    Console console = invocation.console();
    Comparison comparison =
        new Comparison(new ResultsFolder(before).read(), new ResultsFolder(after).read());
    String ending =
        folder == null
            ? "--out writes a page that lists them"
            : "the page is " + comparison.write(folder);
    output.format.write(comparison.table(), console.output());
    console.output().flush();
    comparison.warnings().forEach(console::tell);
    console.tell(comparison.finding());
    if (folder != null || comparison.hasContradictions()) {
      console.tell(ending);
    }
    return comparison.hasContradictions() ? ExitStatus.FAILED : ExitStatus.DONE;
  }
}
