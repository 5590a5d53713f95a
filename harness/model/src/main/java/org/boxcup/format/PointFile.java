package org.boxcup.format;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.format.internal.TextInput;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Program;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.ExactValues;
import org.boxcup.model.internal.NamedPoint;

/**
 * A point in SCIP's solution format: an optional line {@code objective value:}, then a name and a
 * value on each line. A variable that is left out is 0.
 *
 * @param values of the variables that the file names
 * @param objective the value that the file claims, which nothing has checked
 * @param notes what was accepted but left out
 */
public record PointFile(Map<String, Double> values, OptionalDouble objective, List<String> notes) {
  /** The variables that SCIP's readers add to a model. */
  private static final Pattern HELPER =
      Pattern.compile(
          "nonlinobjvar|quadobjvar|qmatrixvar|nlobjvar|objvar|objconstant|andresultant_\\d++");

  private static final Pattern PREAMBLE =
      Pattern.compile(
          "(?i)(solution status|log started|variable name|name\\s*+:|endata$|#\\s|#$).*");
  private static final Pattern OBJECTIVE =
      Pattern.compile("(?i)(?:objective\\s++value\\s*+:|=obj=)\\s*+(\\S*+)");
  private static final Pattern COST = Pattern.compile("(?i)\\(obj:[^()]*+\\)$");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");

  public PointFile {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    notes = List.copyOf(notes);
  }

  /**
   * Reads a point of this program.
   *
   * @throws InputException with the line, for a name that the program lacks or a malformed value
   */
  public static PointFile read(Path file, Program program) {
    String text = TextInput.read(file).content();
    try {
      return parse(text, program);
    } catch (InputException malformed) {
      throw malformed.at(file.toString());
    }
  }

  /** A value for each decision variable of the program. */
  public double[] point(Program program) {
    return program.decisionVariables().stream()
        .mapToDouble(variable -> values.getOrDefault(variable.name(), 0.0))
        .toArray();
  }

  /**
   * Writes a point of {@link ModelFile#asWritten} at full precision. If SCIP would add a variable
   * for the model's nonlinear objective, that is written too, so that SCIP accepts the point.
   */
  public static void write(ModelFile model, List<Double> point, Writer output) throws IOException {
    Program program = model.asWritten();
    List<Variable> variables = program.decisionVariables();
    double[] given = point.stream().mapToDouble(Double::doubleValue).toArray();
    if (given.length != variables.size()) {
      throw new InputException(
          "the point has "
              + given.length
              + " values for "
              + variables.size()
              + " variables; give one for each");
    }
    double[] values = DefinedValues.complete(program, given);
    Map<String, Double> lines = new LinkedHashMap<>(NamedPoint.of(variables, given));
    model
        .helper()
        .ifPresent(
            helper ->
                lines.putIfAbsent(helper.name(), ExactValues.at(helper.value(), values).nearest()));
    output.write(
        "objective value: "
            + Numbers.stable(ExactValues.at(program.objective(), values).nearest())
            + "\n");
    for (Map.Entry<String, Double> line : lines.entrySet()) {
      output.write(line.getKey() + " " + Numbers.stable(line.getValue()) + "\n");
    }
  }

  private static PointFile parse(String text, Program program) {
    Set<String> names =
        program.variables().stream().map(Variable::name).collect(Collectors.toSet());
    Map<String, Double> values = new LinkedHashMap<>();
    Map<String, Integer> lineOf = new HashMap<>();
    OptionalDouble objective = OptionalDouble.empty();
    int number = 0;
    for (String whole : text.split("\n", -1)) {
      number++;
      String line = COST.matcher(whole.strip()).replaceFirst("").strip();
      Matcher claim = OBJECTIVE.matcher(line);
      // A name may hold blanks, so the value is the last word.
      int split = Math.max(line.lastIndexOf(' '), line.lastIndexOf('\t'));
      String name = line.substring(0, Math.max(0, split)).strip();
      if (claim.matches()) {
        objective = OptionalDouble.of(value(claim.group(1), number));
      } else if (line.equalsIgnoreCase("no solution available")) {
        throw new InputException(
            "line " + number + ": the solver that wrote it found no point; give it more time");
      } else if (!line.isEmpty() && (names.contains(name) || !PREAMBLE.matcher(line).matches())) {
        if (split < 0) {
          throw new InputException(
              "line " + number + ": found one word; write a name, a blank and a value");
        }
        values.put(name, value(line.substring(split + 1), number));
        Integer earlier = lineOf.put(name, number);
        if (earlier != null) {
          throw new InputException(
              "line "
                  + number
                  + ": '"
                  + name
                  + "' has a value in line "
                  + earlier
                  + " already; keep one");
        }
      }
    }
    List<String> helpers =
        values.keySet().stream()
            .filter(name -> !names.contains(name) && HELPER.matcher(name).matches())
            .toList();
    helpers.forEach(values::remove);
    for (String name : values.keySet()) {
      if (!names.contains(name)) {
        throw new InputException(
            "line "
                + lineOf.get(name)
                + ": the model has no variable '"
                + name
                + "'; correct the name"
                + (name.matches("[xbi]\\d+")
                    ? ", or give an .nl file its names in a .col file, since SCIP makes up others"
                        + " than Boxcup"
                    : ", or check that the point belongs to this model"));
      }
    }
    return new PointFile(
        values,
        objective,
        helpers.isEmpty()
            ? List.of()
            : List.of(
                "'"
                    + helpers.get(0)
                    + "'"
                    + (helpers.size() > 1
                        ? " and " + (helpers.size() - 1) + " more are helper variables"
                        : " is a helper variable")
                    + " of SCIP's, and left out"));
  }

  private static double value(String word, int line) {
    double value =
        NUMBER.matcher(word).matches() ? Double.parseDouble(word.replace(',', '.')) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new InputException(
          "line " + line + ": found '" + word + "'; expected a finite number after the name");
    }
    return value;
  }
}
