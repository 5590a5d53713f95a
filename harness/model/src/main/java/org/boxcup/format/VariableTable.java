package org.boxcup.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.boxcup.InputException;
import org.boxcup.format.internal.Rows;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Relation;
import org.boxcup.model.Variable;

/** The variables of a file as its sections declare them, in order of first appearance. */
final class VariableTable {

  private static final class Draft {
    private final int index;
    private Token lastStatement;
    private double lower;
    private double upper = Double.POSITIVE_INFINITY;
    private Domain domain = Domain.CONTINUOUS;
    private boolean binary;
    private boolean bounded;

    private Draft(int index, Token name) {
      this.index = index;
      lastStatement = name;
    }
  }

  private final Map<String, Draft> drafts = new LinkedHashMap<>();

  /** The variable's position; a new name gets the next one. */
  int declare(Token name) {
    return draft(name).index;
  }

  boolean has(Token name) {
    return drafts.containsKey(name.text());
  }

  /** Applies {@code name relation value}. A later statement overrides an earlier one. */
  void bound(Token name, Relation relation, double value) {
    Draft draft = draft(name);
    double limit = Rows.widened(value);
    draft.lower = relation == Relation.AT_MOST ? draft.lower : limit;
    draft.upper = relation == Relation.AT_LEAST ? draft.upper : limit;
    draft.lastStatement = name;
    draft.bounded = true;
  }

  void makeInteger(Token name, boolean binary) {
    Draft draft = drafts.get(name.text());
    if (draft == null) {
      throw name.error(
          name.quoted()
              + " appears nowhere above; correct its spelling, or declare it under Bounds first");
    }
    draft.domain = Domain.INTEGER;
    draft.binary |= binary;
  }

  /**
   * A name such as pow(g1) is an indexed variable only if the file declares it, and has no variable
   * g1.
   */
  void refuseFunctions() {
    drafts.forEach(
        (name, draft) ->
            Lexer.argument(name)
                .filter(
                    argument ->
                        drafts.containsKey(argument)
                            || (!draft.bounded && draft.domain == Domain.CONTINUOUS))
                .ifPresent(
                    argument -> {
                      throw draft.lastStatement.error(
                          "'"
                              + name
                              + "' is not polynomial; replace it by a polynomial, or rename it if"
                              + " it is a variable");
                    }));
  }

  List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    drafts.forEach(
        (name, draft) -> {
          try {
            Interval bounds =
                draft.binary
                    ? Interval.of(Math.max(0, draft.lower), Math.min(1, draft.upper))
                    : Interval.of(draft.lower, draft.upper);
            variables.add(new Variable(name, bounds, draft.domain));
          } catch (InputException crossed) {
            String hint =
                draft.lower == 0 && draft.upper < 0
                    ? " (the lower bound is 0 unless one is given)"
                    : "";
            throw draft.lastStatement.error(
                "variable " + name + ": " + crossed.getMessage() + hint);
          }
        });
    return variables;
  }

  private Draft draft(Token name) {
    return drafts.computeIfAbsent(name.text(), text -> new Draft(drafts.size(), name));
  }
}
