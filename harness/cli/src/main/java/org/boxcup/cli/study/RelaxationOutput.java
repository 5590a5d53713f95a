package org.boxcup.cli.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.cli.competitor.ModelJson;
import org.boxcup.model.Constraint;
import org.boxcup.model.Factor;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Term;
import org.boxcup.relax.Cuts;
import org.boxcup.relax.Groupings;
import org.boxcup.relax.Recipe;

/** The groupings and cuts that a relaxation's command printed. */
record RelaxationOutput(Optional<Groupings> groupings, Cuts cuts, int cutCount) {
  /** Refuses anything else with its place in the JSON. */
  static RelaxationOutput parse(String text, Program program) {
    JsonNode root = ModelJson.parse(text);
    if (!root.isObject()) {
      throw new InputException(
          "its output is no JSON object; print one such as {\"groupings\": [], \"cuts\": []}");
    }
    root.fieldNames()
        .forEachRemaining(
            key -> {
              if (!key.equals("groupings") && !key.equals("cuts")) {
                throw new InputException(
                    "its output has the unknown key '" + key + "'; choose from groupings, cuts");
              }
            });
    Reader reader = new Reader(program);
    List<Groupings.Multiplication> groupings =
        root.hasNonNull("groupings")
            ? Reader.list(root.path("groupings"), "groupings", reader::grouping)
            : List.of();
    List<Constraint> cuts =
        root.hasNonNull("cuts") ? Reader.list(root.path("cuts"), "cuts", reader::cut) : List.of();
    return new RelaxationOutput(
        groupings.isEmpty() ? Optional.empty() : Optional.of(Groupings.of(program, groupings)),
        Cuts.of(program, cuts),
        cuts.size());
  }

  /**
   * A grouped product that is no part of any term. It has no effect, and most likely shows a
   * mistake in the rule.
   */
  Optional<String> strayGrouping(Program program) {
    Map<Integer, List<Term>> byVariable = new HashMap<>();
    program
        .withConstraints(
            Stream.concat(program.constraints().stream(), cuts.in(program).stream()).toList())
        .terms()
        .forEach(
            term ->
                term.factors()
                    .forEach(
                        factor ->
                            byVariable
                                .computeIfAbsent(factor.variable(), any -> new ArrayList<>())
                                .add(term)));
    return groupings.stream()
        .flatMap(all -> all.in(program).stream())
        .map(Groupings.Multiplication::product)
        .filter(
            product ->
                byVariable.getOrDefault(product.get(0).variable(), List.of()).stream()
                    .noneMatch(term -> divides(product, term)))
        .findFirst()
        .map(program::describe);
  }

  private static boolean divides(List<Factor> product, Term term) {
    return product.stream()
        .allMatch(
            factor ->
                term.factors().stream()
                    .anyMatch(
                        own ->
                            own.variable() == factor.variable()
                                && own.exponent() >= factor.exponent()));
  }

  Recipe addedTo(Recipe base) {
    return groupings.map(base::with).orElse(base).with(cuts);
  }

  /** Each method gets a value and its place, such as {@code cuts[2].terms[0]}. */
  private static final class Reader {
    private final Map<String, Integer> positions = new HashMap<>();

    Reader(Program program) {
      IntStream.range(0, program.variables().size())
          .forEach(index -> positions.put(program.variables().get(index).name(), index));
    }

    static <T> List<T> list(JsonNode node, String place, BiFunction<JsonNode, String, T> item) {
      if (!node.isArray()) {
        throw expected(node, place, "a list");
      }
      return IntStream.range(0, node.size())
          .mapToObj(index -> item.apply(node.path(index), place + "[" + index + "]"))
          .toList();
    }

    Groupings.Multiplication grouping(JsonNode node, String place) {
      if (!node.isArray() || node.size() != 2 || node.path(0).isEmpty() || node.path(1).isEmpty()) {
        throw expected(node, place, "two lists of names, such as [[\"x\", \"z\"], [\"y\"]]");
      }
      List<List<Factor>> parts =
          list(
              node, place, (part, inner) -> new Term(1, list(part, inner, this::factor)).factors());
      return new Groupings.Multiplication(parts.get(0), parts.get(1));
    }

    Constraint cut(JsonNode node, String place) {
      Relation relation =
          Stream.of(Relation.values())
              .filter(
                  known -> known.symbol().equals(node.path("relation").asText().replace("==", "=")))
              .findFirst()
              .orElseThrow(
                  () ->
                      expected(
                          node.path("relation"), place + ".relation", "\"<=\", \">=\" or \"=\""));
      List<Polynomial> parts = list(node.path("terms"), place + ".terms", this::term);
      Polynomial body =
          new Polynomial(
              parts.stream().mapToDouble(Polynomial::constant).sum(),
              parts.stream().flatMap(part -> part.terms().stream()).toList());
      return new Constraint(
          node.path("name").asText(place),
          body,
          relation,
          number(node.path("side"), place + ".side"));
    }

    /** A term with no factors is a constant. */
    private Polynomial term(JsonNode node, String place) {
      double coefficient = number(node.path("coefficient"), place + ".coefficient");
      List<Factor> factors = list(node.path("factors"), place + ".factors", this::factor);
      return factors.isEmpty()
          ? new Polynomial(coefficient, List.of())
          : Polynomial.of(new Term(coefficient, factors));
    }

    private Factor factor(JsonNode node, String place) {
      Integer position = node.isTextual() ? positions.get(node.asText()) : null;
      if (position == null) {
        throw expected(node, place, "the name of one of the model's variables");
      }
      return new Factor(position, 1);
    }

    private static double number(JsonNode node, String place) {
      if (!node.isNumber() || !Double.isFinite(node.asDouble())) {
        throw expected(node, place, "a finite number");
      }
      return node.asDouble();
    }

    private static InputException expected(JsonNode found, String place, String expected) {
      String text = found.isMissingNode() ? "missing" : found.toString();
      return new InputException(
          "in its output, "
              + place
              + " is "
              + (text.length() > 60 ? text.substring(0, 60) + "…" : text)
              + "; expected "
              + expected);
    }
  }
}
