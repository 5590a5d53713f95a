package org.boxcup.cli.competitor;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.boxcup.InputException;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.jspecify.annotations.Nullable;

/** The JSON in which users' commands get a model, and give groupings and cuts. */
public final class ModelJson {
  /** Python prints Infinity and NaN, which are then refused with their place. */
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private ModelJson() {}

  /** A missing bound is null, and a constant is a term with no factors. */
  public static String of(Program program) {
    return of(program, Map.of());
  }

  static String of(Program program, Map<String, Double> start) {
    ObjectNode model =
        JSON.createObjectNode().put("sense", program.sense() == Sense.MINIMIZE ? "min" : "max");
    ArrayNode variables = model.putArray("variables");
    for (Variable variable : program.variables()) {
      ObjectNode entry =
          variables
              .addObject()
              .put("name", variable.name())
              .put("lower", finite(variable.bounds().lower()))
              .put("upper", finite(variable.bounds().upper()))
              .put("integer", variable.isInteger());
      Optional.ofNullable(start.get(variable.name())).ifPresent(value -> entry.put("start", value));
    }
    addTerms(program.objective(), program, model.putArray("objective"));
    ArrayNode constraints = model.putArray("constraints");
    for (Constraint row : program.constraints()) {
      ObjectNode constraint = constraints.addObject().put("name", row.name());
      addTerms(row.body(), program, constraint.putArray("terms"));
      constraint.put("relation", row.relation().symbol()).put("side", row.rightSide());
    }
    if (!program.definitions().isEmpty()) {
      addDefinitions(program, model.putArray("definitions"));
    }
    return model + "\n";
  }

  public static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException malformed) {
      throw new InputException(
          (malformed.getLocation() == null
                  ? ""
                  : "line " + malformed.getLocation().getLineNr() + " of ")
              + "its output is not JSON; print one object on standard output, and all else on"
              + " standard error");
    }
  }

  private static @Nullable Double finite(double bound) {
    return Double.isFinite(bound) ? bound : null;
  }

  private static void addDefinitions(Program program, ArrayNode definitions) {
    for (Definition definition : program.definitions()) {
      ObjectNode entry =
          definitions
              .addObject()
              .put("name", program.variables().get(definition.variable()).name());
      if (definition instanceof Definition.Call call) {
        entry
            .put("function", call.function().kind().label())
            .put("parameter", call.function().parameter())
            .put("argument", program.variables().get(call.argument()).name());
      } else if (definition instanceof Definition.Sum sum) {
        addTerms(sum.value(), program, entry.putArray("terms"));
      }
    }
  }

  private static void addTerms(Polynomial polynomial, Program program, ArrayNode terms) {
    for (Term term : polynomial.terms()) {
      ArrayNode factors =
          terms.addObject().put("coefficient", term.coefficient()).putArray("factors");
      term.factors()
          .forEach(
              factor ->
                  Collections.nCopies(
                          factor.exponent(), program.variables().get(factor.variable()).name())
                      .forEach(factors::add));
    }
    if (polynomial.constant() != 0) {
      terms.addObject().put("coefficient", polynomial.constant()).putArray("factors");
    }
  }
}
