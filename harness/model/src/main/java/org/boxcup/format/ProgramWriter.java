package org.boxcup.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.boxcup.InputException;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Constraint;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.relax.LinearModel;

/** Writes a program as PIP, or a quadratic one as LP. */
final class ProgramWriter {
  private final Program program;
  private final Dialect dialect;
  private final TextOutput output;
  private final List<String> notes = new ArrayList<>();
  private final List<LinearModel.Column> columns = new ArrayList<>();
  private final List<String> rowNames;
  private final String objectiveName;
  private final List<Term> objective;

  ProgramWriter(Program program, Dialect dialect, TextOutput output) {
    this.program = program;
    this.dialect = dialect;
    this.output = output;
    if (dialect == Dialect.LP && program.terms().anyMatch(term -> term.degree() > 2)) {
      throw new InputException(
          "an LP file holds no product of more than two factors; use PIP or .nl, or a rewrite");
    }
    NameRules rules = dialect == Dialect.LP ? NameRules.LP : NameRules.PIP;
    PortableNames names =
        new PortableNames(rules, "v", program.variables().stream().map(Variable::name), notes);
    program
        .variables()
        .forEach(
            variable ->
                columns.add(
                    new LinearModel.Column(
                        names.claim(variable.name()), variable.bounds(), variable.domain())));
    objective = new ArrayList<>(program.objective().terms());
    // Not every reader takes a constant in the objective.
    if (program.objective().constant() != 0 || columns.isEmpty()) {
      objective.add(Term.of(program.objective().constant(), columns.size()));
      columns.add(
          new LinearModel.Column(names.claim("objconst"), Interval.point(1), Domain.CONTINUOUS));
    }
    PortableNames rows =
        new PortableNames(rules, "c", program.constraints().stream().map(Constraint::name), notes);
    rowNames = program.constraints().stream().map(row -> rows.claim(row.name())).toList();
    objectiveName = rows.claim(PortableNames.OBJECTIVE);
  }

  /** The name of each of the program's variables. */
  List<String> names() {
    return columns.stream()
        .limit(program.variables().size())
        .map(LinearModel.Column::name)
        .toList();
  }

  /** The cuts' names must be safe, and differ from all others. */
  void write(List<Constraint> cuts) throws IOException {
    for (String note : notes) {
      output.text("\\ ").text(note).endLine();
    }
    output.text(program.sense() == Sense.MINIMIZE ? "Minimize" : "Maximize").endLine();
    polynomial(objectiveName, objective, true);
    output.endLine().text("Subject To").endLine();
    for (int index = 0; index < rowNames.size(); index++) {
      row(rowNames.get(index), program.constraints().get(index));
    }
    for (Constraint cut : cuts) {
      row(cut.name(), WritableNumbers.required(cut));
    }
    LpWriter.writeEnding(columns, output);
  }

  private void row(String name, Constraint row) throws IOException {
    polynomial(name, row.body().terms(), false);
    output
        .text(" ")
        .text(row.relation().symbol())
        .text(" ")
        .number(row.rightSide() - row.body().constant())
        .endLine();
  }

  private void polynomial(String name, List<Term> terms, boolean isObjective) throws IOException {
    output.text(" ").text(name).text(":");
    boolean bracketed = false;
    for (Term term : terms.isEmpty() ? List.of(Term.of(0, 0)) : terms) {
      if (dialect == Dialect.PIP || term.degree() == 1) {
        term(term, 1);
      } else {
        bracketed = true;
      }
    }
    if (bracketed) {
      output.text(" + [");
      for (Term term : terms) {
        if (term.degree() > 1) {
          term(term, isObjective ? 2 : 1);
        }
      }
      output.text(isObjective ? " ] / 2" : " ]");
    }
  }

  private void term(Term term, int times) throws IOException {
    if (output.lineLength() > LpWriter.WRAP_COLUMN) {
      output.endLine();
    }
    output
        .text(term.coefficient() < 0 ? " - " : " + ")
        .number(times * Math.abs(term.coefficient()));
    for (int place = 0; place < term.factors().size(); place++) {
      Factor factor = term.factors().get(place);
      (place == 0 ? output.character(' ') : output.text(" * "))
          .text(columns.get(factor.variable()).name());
      if (factor.exponent() > 1) {
        output.text("^" + factor.exponent());
      }
    }
  }
}
