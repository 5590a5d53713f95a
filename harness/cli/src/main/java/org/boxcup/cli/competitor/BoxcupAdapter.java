package org.boxcup.cli.competitor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.cli.process.Outcome;
import org.boxcup.cli.process.Programs;
import org.boxcup.cli.table.Csv;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Program;
import org.boxcup.search.Proof;
import org.boxcup.solve.Status;

/**
 * {@code boxcup solve} in a process of its own, so that it is timed as the others are. Options are
 * its flags without the dashes.
 */
final class BoxcupAdapter implements Adapter {
  @Override
  public List<String> program() {
    // By name, since the commands depend on this package.
    return Programs.childJvm("org.boxcup.cli.Main");
  }

  @Override
  public List<FileFormat> formats() {
    return List.of(FileFormat.PIP, FileFormat.LP, FileFormat.MPS, FileFormat.NL);
  }

  @Override
  public boolean reads(OriginalFile file, Program model) {
    return !model.equals(Request.UNREAD);
  }

  /** Its limit starts only once its JVM has. */
  @Override
  public boolean keepsWallTime() {
    return false;
  }

  @Override
  public Call prepare(Request request) throws IOException {
    WrittenModel model = WrittenModel.of(request);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "solve",
                model.file().toString(),
                "--format",
                "csv",
                "--log",
                "--out",
                "point.sol"));
    Map<String, String> defaults =
        new HashMap<>(
            Map.of(
                "threads",
                request.coresText(),
                "time-limit",
                request.secondsText(),
                "gap",
                Numbers.stable(request.gap())));
    request
        .original()
        .map(OriginalFile::options)
        .ifPresent(
            reading -> {
              reading.meaning().ifPresent(meaning -> defaults.put("as", meaning.label()));
              reading
                  .problem()
                  .ifPresent(problem -> defaults.put("problem", Integer.toString(problem)));
              defaults.put("expand", reading.expand().label());
            });
    Map<String, String> flags = new LinkedHashMap<>();
    request
        .options(defaults)
        .forEach(
            option ->
                flags.put(
                    "--" + option.name().replaceFirst("^--", "").replace('_', '-'),
                    option.value()));
    flags.forEach(
        (flag, value) -> {
          if (!value.equals("false")) {
            arguments.add(value.equals("true") ? flag : flag + "=" + value);
          }
        });
    return new Call(
        arguments,
        outcome ->
            model
                .restored(read(outcome, model.point(request.file("point.sol"))))
                .heldToGap(request.gap()));
  }

  private static Answer read(Outcome outcome, Optional<double[]> point) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(outcome.output(), Csv.FORMAT.builder().setHeader().get())) {
      CSVRecord row =
          parser.stream()
              .filter(fields -> fields.isSet("status"))
              .findFirst()
              .orElseThrow(() -> new InputException("it " + outcome.failure()));
      ToDoubleFunction<String> number =
          column -> row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
      return new Answer(
          Labelled.parse(Status.class, row.get("status")),
          point,
          number.applyAsDouble("objective"),
          number.applyAsDouble("bound"),
          number.applyAsDouble("nodes"),
          number.applyAsDouble("seconds"),
          new Log(outcome.errors()).improvements("^\\* # s, .* best #,", true),
          "",
          row.get("proof").equals(Proof.CERTIFIED.label()) ? Proof.CERTIFIED : Proof.SOLVER,
          "");
    }
  }
}
