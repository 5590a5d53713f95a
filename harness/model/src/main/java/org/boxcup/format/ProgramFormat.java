package org.boxcup.format;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.model.Constraint;
import org.boxcup.model.Program;
import org.boxcup.model.internal.Definitions;
import org.boxcup.relax.Rewrite;

/**
 * The file formats for a program or a {@link Rewrite}, written at full precision. Solvers take 1e20
 * for infinite, so a finite number of that size is refused with an {@link InputException}.
 */
public enum ProgramFormat implements Labelled {
  /** CPLEX LP with quadratic parts, as Gurobi, CPLEX and SCIP read it. */
  LP,
  PIP,
  /**
   * AMPL's text format. Its names stand in a .col and a .row file, which hold any name. Only this
   * format holds functions.
   */
  NL;

  /**
   * Writes the model and its cuts. A name that the format cannot hold is respelled, and listed in a
   * comment.
   */
  public void write(Rewrite rewrite, Writer output) throws IOException {
    write(rewrite.model(), rewrite.cuts(), Map.of(), output);
  }

  /**
   * The same into a file, which is replaced whole or not at all. For .nl it adds the name files.
   */
  public void write(Rewrite rewrite, Path file) throws IOException {
    write(rewrite.model(), rewrite.cuts(), Map.of(), file);
  }

  /** Writes a program likewise, and returns the name that each of its variables has in the file. */
  public List<String> write(Program program, Path file) throws IOException {
    return write(program, Map.of(), file);
  }

  /** The same with starting values for some variables, by name. Only .nl holds those. */
  public List<String> write(Program program, Map<String, Double> start, Path file)
      throws IOException {
    return write(program, List.of(), start, file);
  }

  String text(Program program) {
    StringWriter text = new StringWriter();
    try {
      write(program, List.of(), Map.of(), text);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private List<String> write(
      Program model, List<Constraint> cuts, Map<String, Double> start, Path file)
      throws IOException {
    List<String> names = new ArrayList<>();
    SafeFiles.write(file, output -> names.addAll(write(model, cuts, start, output)));
    if (this == NL) {
      NlWriter writer = new NlWriter(joined(model, cuts), new TextOutput(Writer.nullWriter()));
      SafeFiles.write(
          ModelSource.beside(file, ".col"), output -> output.write(lines(writer.columnNames())));
      SafeFiles.write(
          ModelSource.beside(file, ".row"), output -> output.write(lines(writer.rowNames())));
    }
    return names;
  }

  private List<String> write(
      Program model, List<Constraint> cuts, Map<String, Double> start, Writer output)
      throws IOException {
    TextOutput text = new TextOutput(output);
    List<String> names;
    if (this == NL) {
      WritableNumbers.require(NlDefinitions.explicit(model));
      NlWriter writer = new NlWriter(joined(model, cuts), text);
      writer.write(start);
      names = writer.names();
    } else {
      Program polynomial = Definitions.polynomial(model, "write it as .nl");
      WritableNumbers.require(polynomial);
      ProgramWriter writer =
          new ProgramWriter(polynomial, this == LP ? Dialect.LP : Dialect.PIP, text);
      writer.write(cuts);
      names = writer.names();
    }
    text.flush();
    return names;
  }

  private static Program joined(Program model, List<Constraint> cuts) {
    return NlDefinitions.explicit(
        model.withConstraints(
            Stream.concat(
                    model.constraints().stream(), cuts.stream().map(WritableNumbers::required))
                .toList()));
  }

  private static String lines(List<String> names) {
    return names.stream().map(name -> name + "\n").collect(Collectors.joining());
  }
}
