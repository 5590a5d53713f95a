package org.boxcup.search.internal.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.boxcup.checker.Case;
import org.boxcup.checker.Curve;
import org.boxcup.checker.Model;
import org.boxcup.checker.Monomial;
import org.boxcup.checker.Polynomial;
import org.boxcup.checker.Range;
import org.boxcup.checker.Rational;
import org.boxcup.checker.Symbols;
import org.boxcup.geometry.Interval;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Constraint;
import org.boxcup.model.Definition;
import org.boxcup.model.Domain;
import org.boxcup.model.Factor;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.UnaryFunction;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Definitions;
import org.boxcup.model.internal.Ends;
import org.boxcup.model.internal.FlatProgram;
import org.boxcup.model.internal.ImpliedRows;
import org.boxcup.model.internal.Lifting;
import org.boxcup.solve.internal.Fact;

/**
 * A model as the checker reads it, and the rounded program that the search works on in its place.
 * The two have the same variables, and each row of the program has the words that derive it.
 */
public final class ProofProgram {
  private static final Rational MINUS = Rational.ONE.negate();

  final Symbols symbols;
  final Wording wording;

  /** It starts as the outermost case, and the prover then moves it from node to node. */
  final Case known;

  final Citation goal;

  /** For each row of the program, what its lower side says, or else its upper side. */
  private final List<Citation> rows = new ArrayList<>();

  /** For each row of the program, the model's row that it stands for, if any. */
  private final List<Optional<String>> origins = new ArrayList<>();

  /** The steps that give the names their first bounds. */
  final StringBuilder firstSteps = new StringBuilder();

  final BitSet ends = new BitSet();

  private final Set<String> cited = new HashSet<>();
  private final FlatProgram flat;
  private final Map<String, Source> sources = new HashMap<>();

  /** A polynomial that is not negative, or zero, and the words that say so. */
  private record Source(Polynomial slack, Citation citation, Optional<String> row) {}

  /** If {@code keepsSums} is set, no sum in a product is multiplied out. */
  public ProofProgram(Model model, boolean keepsSums, Deadline deadline) {
    symbols = new Symbols(model);
    symbols.nameWith(
        (definition, needed) -> {
          if (needed || keepsSums) {
            name(definition);
          }
        });
    Polynomial objective = symbols.polynomial(model.objective());
    model.rows().forEach(row -> symbols.polynomial(row.body()));
    Program given = program(objective);
    Program lifted = named(Lifting.of(named(Definitions.tied(ImpliedRows.add(given)))));
    wording = new Wording(symbols);
    known = boundedNames(firstSteps);
    Derivation derivation = new Derivation(symbols, wording);
    Rational sign = Rational.of(model.maximizes() ? 1 : -1);
    goal =
        derivation
            .of(
                lifted.objective(),
                sign,
                new Polynomial().add(sign, objective),
                Citation.of(" goal", false))
            .orElseThrow();
    List<Constraint> derived = new ArrayList<>();
    for (Constraint row : lifted.constraints()) {
      deadline.check(derived.size());
      Optional<Source> source = Optional.ofNullable(sources.get(row.name()));
      derivation
          .of(
              new org.boxcup.model.Polynomial(
                  row.body().constant() - row.rightSide(), row.body().terms()),
              Rational.of(row.relation() == Relation.AT_MOST ? -1 : 1),
              source.map(Source::slack).orElseGet(Polynomial::new),
              source.map(Source::citation).orElseGet(() -> new Citation(List.of(), true)))
          .ifPresent(
              citation -> {
                derived.add(row);
                rows.add(citation);
                origins.add(source.flatMap(Source::row));
              });
    }
    Program program =
        lifted.withConstraints(derived).withVariables(variables(known, lifted.variables()));
    BitSet twoValued = new BitSet();
    for (int index = 0; index < program.variables().size(); index++) {
      Variable variable = program.variables().get(index);
      twoValued.set(index, variable.isInteger() && variable.bounds().width() <= 1);
    }
    ends.or(Ends.suffice(program));
    ends.andNot(twoValued);
    if (known.isRefuted() || !known.keepEnds(ends)) {
      ends.clear();
    }
    twoValued.or(ends);
    flat = FlatProgram.of(program, twoValued, deadline);
  }

  public FlatProgram flat() {
    return flat;
  }

  public boolean hasWholeObjective() {
    return symbols.isWhole(objective());
  }

  /** The words for what is not negative by one side of a row. */
  Citation side(Fact.Side side) {
    Citation row = rows.get(side.row());
    origins.get(side.row()).ifPresent(cited::add);
    return row.equation() && side.sign() < 0 ? row.times(MINUS, "") : row;
  }

  /** The model's rows that some step has tried. A proof needs no others. */
  public Set<String> citedRows() {
    return Set.copyOf(cited);
  }

  Polynomial objective() {
    return symbols.polynomial(symbols.model().objective());
  }

  /** The lines that define the names. */
  String definitions() {
    StringBuilder text = new StringBuilder();
    for (int number : names().toArray()) {
      text.append("let $").append(wording.name(number));
      if (symbols.definition(number) instanceof Symbols.Call call) {
        text.append(' ').append(call.curve().kind().name().toLowerCase(Locale.ROOT));
        text.append(call.curve().kind() == Curve.Kind.POWER ? " " + call.curve().exponent() : "");
        text.append(" $").append(wording.name(call.argument()));
      } else if (symbols.definition(number) instanceof Symbols.Sum sum) {
        text.append(" sum").append(wording.of(sum.value()));
      }
      text.append('\n');
    }
    return text.toString();
  }

  private IntStream names() {
    return IntStream.range(symbols.model().variables().size(), symbols.variables().size());
  }

  private void name(Symbols.Definition definition) {
    String name = "@" + symbols.variables().size();
    while (symbols.find(name).isPresent()) {
      name = "@" + name;
    }
    symbols.define(name, definition);
  }

  /**
   * Names each variable that a rewriting has added. The row that defines it equates it to one
   * product.
   */
  private Program named(Program program) {
    Map<Integer, Term> products = new HashMap<>();
    for (Constraint row : program.constraints()) {
      List<Term> terms = row.body().terms();
      if (row.name().isEmpty() && terms.size() == 2 && terms.get(1).degree() == 1) {
        products.putIfAbsent(terms.get(1).factors().get(0).variable(), terms.get(0));
      }
    }
    while (symbols.variables().size() < program.variables().size()) {
      Term product = Optional.ofNullable(products.get(symbols.variables().size())).orElseThrow();
      name(new Symbols.Sum(new Polynomial().add(Rational.ONE, Derivation.monomial(product))));
    }
    return program;
  }

  /** The outermost case, after steps that bound each name by its operands. */
  private Case boundedNames(StringBuilder steps) {
    Case outermost = new Case(symbols);
    Wording words = new Wording(symbols);
    for (int number : outermost.isRefuted() ? new int[0] : names().toArray()) {
      Symbols.Definition definition = symbols.definition(number);
      Range range =
          definition instanceof Symbols.Call call
              ? call.curve().image(outermost.bounds(call.argument()))
              : ((Symbols.Sum) definition).value().range(outermost::bounds);
      for (int sign = 1; sign >= -1 && !range.isEmpty(); sign -= 2) {
        Rational exact = sign > 0 ? range.lower() : range.upper().negate();
        Rational least =
            definition instanceof Symbols.Sum && range.isPoint()
                ? exact
                : Rational.of(exact.down());
        Range narrowed =
            outermost.narrowed(
                number, sign > 0 ? Range.atLeast(least) : Range.atMost(least.negate()));
        if (Math.abs(least.nearest()) < Prover.LARGEST_BOUND && !narrowed.isEmpty()) {
          outermost.set(number, narrowed);
          steps.append(
              definition instanceof Symbols.Call
                  ? "curve %s by $%s\n"
                      .formatted(words.halfLine(number, sign, least), words.name(number))
                  : "interval %s by %d def:%s\n"
                      .formatted(words.halfLine(number, sign, least), sign, words.name(number)));
        }
      }
    }
    return outermost;
  }

  private Program program(Polynomial objective) {
    List<Constraint> constraints = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Model.Row row : symbols.model().rows()) {
      Range allowed = row.allowed();
      if (!seen.add(row.name())) {
        // Only the first row of a name can be cited.
        continue;
      }
      if (allowed.lower().isFinite()) {
        constraints.add(
            constraint(
                row, allowed.isPoint() ? Relation.EQUAL : Relation.AT_LEAST, allowed.lower()));
      }
      if (allowed.upper().isFinite() && !allowed.isPoint()) {
        constraints.add(constraint(row, Relation.AT_MOST, allowed.upper()));
      }
    }
    List<Definition> definitions = new ArrayList<>();
    for (int number : names().toArray()) {
      if (symbols.definition(number) instanceof Symbols.Call call) {
        definitions.add(new Definition.Call(number, function(call.curve()), call.argument()));
      } else if (symbols.definition(number) instanceof Symbols.Sum sum) {
        definitions.add(new Definition.Sum(number, rounded(sum.value())));
        sources.put(
            "def_v" + number,
            new Source(
                new Polynomial().add(MINUS, symbols.equation(number)),
                Citation.of(" def:" + symbols.variables().get(number).name(), true)
                    .times(MINUS, ""),
                Optional.empty()));
      }
    }
    return new Program(
        variables(boundedNames(new StringBuilder()), List.of()),
        symbols.model().maximizes() ? Sense.MAXIMIZE : Sense.MINIMIZE,
        rounded(objective),
        constraints,
        definitions);
  }

  private Constraint constraint(Model.Row row, Relation relation, Rational side) {
    Polynomial excess =
        Polynomial.of(side.negate()).add(Rational.ONE, symbols.polynomial(row.body()));
    String prefix =
        relation == Relation.EQUAL ? " eq:" : relation == Relation.AT_LEAST ? " ge:" : " le:";
    String name = "r" + sources.size();
    sources.put(
        name,
        new Source(
            relation == Relation.AT_MOST ? new Polynomial().add(MINUS, excess) : excess,
            Citation.of(prefix + Wording.escaped(row.name()), relation == Relation.EQUAL),
            Optional.of(row.name())));
    org.boxcup.model.Polynomial body = rounded(excess);
    return new Constraint(
        name, new org.boxcup.model.Polynomial(0, body.terms()), relation, 0 - body.constant());
  }

  /** A name is an integer to the search only where the earlier program has it so. */
  private List<Variable> variables(Case box, List<Variable> earlier) {
    return IntStream.range(0, symbols.variables().size())
        .mapToObj(
            number -> {
              Range bounds =
                  box.bounds(number).isEmpty() ? Range.of(Rational.ZERO) : box.bounds(number);
              boolean integer =
                  number < earlier.size()
                      ? earlier.get(number).isInteger()
                      : number < symbols.model().variables().size()
                          && symbols.variables().get(number).integer();
              return new Variable(
                  "v" + number,
                  Interval.of(bounds.lower().nearest(), bounds.upper().nearest()),
                  integer ? Domain.INTEGER : Domain.CONTINUOUS);
            })
        .toList();
  }

  private static org.boxcup.model.Polynomial rounded(Polynomial exact) {
    List<Term> terms = new ArrayList<>();
    exact
        .terms()
        .forEach(
            (monomial, coefficient) -> {
              List<Factor> factors = new ArrayList<>();
              for (int place = 0; place < monomial.degree(); place += monomial.run(place)) {
                factors.add(new Factor(monomial.variable(place), monomial.run(place)));
              }
              if (!factors.isEmpty()) {
                terms.add(new Term(coefficient.nearest(), factors));
              }
            });
    return new org.boxcup.model.Polynomial(exact.coefficient(Monomial.ONE).nearest(), terms);
  }

  private static UnaryFunction function(Curve curve) {
    return switch (curve.kind()) {
      case POWER -> UnaryFunction.power(curve.exponent().nearest());
      case EXP -> UnaryFunction.of(UnaryFunction.Kind.EXP);
      case LOG -> UnaryFunction.of(UnaryFunction.Kind.LOG);
      case SIN -> UnaryFunction.of(UnaryFunction.Kind.SIN);
      case COS -> UnaryFunction.of(UnaryFunction.Kind.COS);
      case ABS -> UnaryFunction.of(UnaryFunction.Kind.ABS);
    };
  }
}
