package org.boxcup.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.format.TripleList.Entry;
import org.boxcup.format.TripleList.Layout;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.format.internal.ReadObjective;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Program;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;
import org.boxcup.model.internal.Expansion;

/** Decides what a list of triples means, and makes that program of binary variables. */
final class TripleParser {
  /** File endings that leave no doubt. */
  private static final Map<String, Triples> SURE_ENDINGS =
      Map.of(
          "mc",
          Triples.MAXCUT,
          "maxcut",
          Triples.MAXCUT,
          "rudy",
          Triples.MAXCUT,
          "gset",
          Triples.MAXCUT,
          "sparse",
          Triples.QUBO,
          "qpbo",
          Triples.QUBO);

  /** Endings that more than one tool uses. */
  private static final Map<String, Triples> LIKELY_ENDINGS =
      Map.of("qubo", Triples.QUBO, "bq", Triples.QUBO_ONCE);

  private final TripleList list;
  private final List<String> warnings;
  private final Expansion sum = Expansion.of(0);

  private TripleParser(TripleList list) {
    this.list = list;
    warnings = new ArrayList<>(list.notes());
  }

  /** For a source that {@link TripleReader} recognises. */
  static ModelFile parse(ModelSource source, ReadOptions options) {
    TripleParser parser = new TripleParser(new TripleReader(source, options).read());
    Triples meaning =
        options.meaning().map(parser::allowed).orElseGet(() -> parser.inferred(source.extension()));
    return parser.model(
        meaning, new ObjectiveComments(source.content().lines(), TripleReader.COMMENT_MARKS));
  }

  private Triples allowed(Triples asked) {
    Optional<Triples> stated =
        list.layout() == Layout.DIMACS ? Optional.of(Triples.MAXCUT) : list.stated();
    // Where entries count once whatever is asked, any kind of QUBO only gives the sense.
    if (stated.isPresent()
        && stated.get() != asked
        && !(list.layout().countsOnce() && asked != Triples.MAXCUT)) {
      throw new InputException(
          "its header says that it is a "
              + (stated.get() == Triples.MAXCUT
                  ? "graph"
                  : "QUBO of the kind " + stated.get().label())
              + "; leave out --as "
              + asked.label());
    }
    return asked;
  }

  private Triples inferred(String ending) {
    if (list.stated().isPresent()) {
      return list.stated().get();
    }
    Triples sure = SURE_ENDINGS.get(ending);
    if (list.layout() == Layout.DIMACS) {
      if (sure != Triples.MAXCUT) {
        warnings.add(
            "a DIMACS graph does not say its problem, and its largest cut is sought; --as maxcut"
                + " confirms that");
      }
      return Triples.MAXCUT;
    }
    boolean orLibrary = list.layout() == Layout.OR_LIBRARY;
    if (sure == Triples.MAXCUT || (sure != null && list.weighted() && !orLibrary)) {
      return sure;
    }
    Triples likely = orLibrary ? Triples.QUBO_MAX : likely(ending);
    warnings.add(
        "it is read as "
            + (likely != Triples.MAXCUT && list.layout().countsOnce()
                ? "a whole matrix Q, of which x'Qx is minimised"
                : likely.description())
            + "; if it is not, say what it is with --as "
            + Stream.of(Triples.values())
                .filter(other -> other != likely)
                .map(Triples::label)
                .collect(Collectors.joining(", ")));
    return likely;
  }

  /** A graph has no loops, and a matrix has values. */
  private Triples likely(String ending) {
    if (!list.weighted()) {
      return Triples.MAXCUT;
    }
    if (LIKELY_ENDINGS.containsKey(ending)
        || list.entries().stream().anyMatch(entry -> entry.first() == entry.second())) {
      return LIKELY_ENDINGS.getOrDefault(ending, Triples.QUBO);
    }
    throw new InputException(
        "this list of triples could be a graph to cut or a QUBO matrix; say which with --as maxcut"
            + " or --as qubo, or end its name in .maxcut or .sparse");
  }

  private ModelFile model(Triples meaning, ObjectiveComments comments) {
    boolean graph = meaning == Triples.MAXCUT;
    int times = list.layout().countsOnce() ? 1 : meaning.timesOffDiagonal();
    for (Entry entry : distinctEntries(graph)) {
      try {
        add(entry, comments.scaled(entry.weight()), graph, times);
      } catch (InputException overflow) {
        throw entry.place().error(overflow.getMessage());
      }
    }
    List<Variable> variables =
        IntStream.range(0, list.size())
            .mapToObj(
                index ->
                    new Variable(
                        "x" + (index + list.firstIndex()), Interval.of(0, 1), Domain.INTEGER))
            .toList();
    if (list.spins()) {
      warnings.add(
          "its variables are spins, and points give each as a binary; 0 stands for -1, and 1 for"
              + " 1");
    }
    warnings.addAll(comments.warnings());
    // A cut's value is a small difference of the large sums at its vertices, so none may be
    // rounded.
    ReadObjective objective =
        ReadObjective.of(sum.add(comments.constant()).keepRemaindersAsPowers());
    return new ModelFile(
        new Program(variables, meaning.sense(), objective.polynomial(), List.of()),
        objective,
        warnings);
  }

  /** A spin is 2x − 1, and an edge is cut where x + y − 2xy is 1. */
  private void add(Entry entry, double weight, boolean graph, int times) {
    int first = entry.first();
    int second = entry.second();
    if (graph) {
      if (first != second) {
        sum.add(Term.of(weight, first))
            .add(Term.of(weight, second))
            .add(Term.of(-2 * weight, first, second));
      }
    } else if (!list.spins()) {
      sum.add(first == second ? Term.of(weight, first) : Term.of(times * weight, first, second));
    } else if (first == second) {
      sum.add(Term.of(2 * weight, first)).add(-weight);
    } else {
      double coupling = times * weight;
      sum.add(Term.of(-2 * coupling, first))
          .add(Term.of(-2 * coupling, second))
          .add(Term.of(4 * coupling, first, second))
          .add(coupling);
    }
  }

  private List<Entry> distinctEntries(boolean graph) {
    Map<List<Integer>, Entry> seen = new HashMap<>();
    List<Entry> kept = new ArrayList<>();
    boolean warned = false;
    for (Entry entry : list.entries()) {
      Entry earlier = seen.putIfAbsent(entry.pair(), entry);
      if (earlier != null && graph && list.layout().mirrorsEdges()) {
        if (earlier.weight() != entry.weight()) {
          throw entry
              .place()
              .error(
                  "line "
                      + earlier.place().line()
                      + " gives this edge another weight; give each edge one");
        }
        continue;
      }
      if (earlier != null && !graph && !list.layout().allowsRepeats()) {
        throw entry
            .place()
            .error("this pair is listed twice; give each once, as one triangle of the matrix");
      }
      if (earlier != null && graph && !warned) {
        warned =
            warnings.add(
                "line "
                    + entry.place().line()
                    + ": this edge is listed before, and the weights add up");
      }
      kept.add(entry);
    }
    return kept;
  }
}
