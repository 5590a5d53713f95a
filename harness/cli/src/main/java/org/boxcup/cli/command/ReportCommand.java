package org.boxcup.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.boxcup.cli.report.Report;
import org.boxcup.cli.study.ResultsFolder;
import org.boxcup.cli.table.OutputFormat;
import org.boxcup.cli.table.Paragraph;
import org.boxcup.cli.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Write the page, figures and tables of a results folder from its stored rows.",
    footer = {"", "Example:", "  boxcup report runs/example"})
final class ReportCommand implements Action {
  @Parameters(paramLabel = "DIR", description = "The folder that 'run' or 'reproduce' wrote.")
  Path folder = Path.of("");

  @Override
  public int run(Invocation invocation) throws IOException {
    report(folder, invocation.console());
    return ExitStatus.DONE;
  }

  /** Writes the files before printing, so that a closed pipe loses nothing. */
  static Report report(Path folder, Console console) throws IOException {
    Report report = Report.write(new ResultsFolder(folder));
    Writer output = console.output();
    for (Table<?> table : report.summaries()) {
      output.write(Paragraph.wrap(table.caption(), "") + "\n");
      OutputFormat.TABLE.write(table, output);
      output.write('\n');
    }
    for (String finding : report.findings()) {
      output.write(Paragraph.wrap("- " + finding, "  "));
    }
    output.flush();
    report.warnings().forEach(console::tell);
    console.tell("the report is " + report.page() + "; its tables and figures are beside it");
    return report;
  }
}
