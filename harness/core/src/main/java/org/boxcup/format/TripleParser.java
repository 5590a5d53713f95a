package org.boxcup.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.format.internal.ModelSource;
import org.boxcup.geometry.Interval;
import org.boxcup.model.Domain;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.model.Variable;

/**
 * Reads the formats with one triple on a line: edge lists, Biq Mac's sparse matrices and qbsolv's.
 */
final class TripleParser {
  private static final Pattern COMMENT = Pattern.compile("\\s*+([#%].*|[cC](\\s.*)?)?");
  private static final Pattern HEADER =
      Pattern.compile("(?i)\\s*+(p\\s+qubo\\b.*|\\d++[\\s,;]++\\d++[\\s,;]*+)");
  private static final Set<String> GRAPH_EXTENSIONS = Set.of("mc", "maxcut", "rudy", "gset");

  /** A file may declare this many variables, or one for each of its characters. */
  private static final int SPARE_VARIABLES = 100_000;

  private record Entry(int first, int second, double weight, Token place) {
    List<Integer> pair() {
      return List.of(Math.min(first, second), Math.max(first, second));
    }
  }

  private final boolean qbsolv;
  private final int size;
  private final List<Entry> entries = new ArrayList<>();
  private boolean unweighted;

  private TripleParser(String text) {
    Iterator<String> lines = text.lines().iterator();
    int number = 1;
    String line = lines.next();
    for (; COMMENT.matcher(line).matches(); number++) {
      line = lines.next();
    }
    MpsLine header = fields(line, number);
    qbsolv = header.get(0).isWord("p");
    header.require(
        qbsolv
            ? "p qubo, a topology, and the numbers of variables, diagonal entries and couplers"
            : "the numbers of nodes and entries",
        qbsolv ? 6 : 2);
    size =
        whole(
            header.get(qbsolv ? 3 : 0),
            "a number of variables that a file of this size can use",
            0,
            Math.min(Pip.MAXIMUM_TERMS, Math.max(SPARE_VARIABLES, text.length())));
    int promised = (qbsolv ? count(header.get(4)) : 0) + count(header.get(header.size() - 1));
    while (lines.hasNext()) {
      line = lines.next();
      number++;
      MpsLine fields = fields(line, number);
      if (fields.size() > 0 && !COMMENT.matcher(line).matches()) {
        add(fields, promised);
      }
    }
    if (entries.size() < promised) {
      throw new InputException(
          "line "
              + number
              + ": the file has "
              + entries.size()
              + " of the "
              + promised
              + " entries that its header promises; it is cut short, or the header needs"
              + " correcting");
    }
  }

  static boolean recognises(String text) {
    return text.lines()
        .filter(line -> !COMMENT.matcher(line).matches())
        .findFirst()
        .filter(line -> HEADER.matcher(line).matches())
        .isPresent();
  }

  /** For a text that it {@link #recognises}. */
  static ModelFile parse(ModelSource source, Optional<Triples> asked) {
    TripleParser file = new TripleParser(source.content());
    if (file.qbsolv && asked.equals(Optional.of(Triples.MAXCUT))) {
      throw new InputException("its header says that it is a QUBO; leave out --as maxcut");
    }
    boolean graph =
        !file.qbsolv && asked.orElseGet(() -> file.meaning(source.extension())) == Triples.MAXCUT;
    Set<List<Integer>> seen = new HashSet<>();
    Optional<Token> repeated =
        file.entries.stream()
            .filter(entry -> !seen.add(entry.pair()))
            .map(Entry::place)
            .findFirst();
    if (repeated.isPresent() && !graph) {
      throw repeated
          .get()
          .error("this pair is listed twice; give each once, as one triangle of the matrix");
    }
    List<Variable> variables =
        IntStream.range(0, file.size)
            .mapToObj(
                index ->
                    new Variable(
                        "x" + (index + file.firstIndex()), Interval.of(0, 1), Domain.INTEGER))
            .toList();
    return new ModelFile(
        new Program(
            variables,
            graph ? Sense.MAXIMIZE : Sense.MINIMIZE,
            new Polynomial(
                0, file.entries.stream().flatMap(entry -> file.terms(entry, graph)).toList()),
            List.of()),
        repeated
            .map(
                place ->
                    "line " + place.line() + ": this edge is listed before, and the weights add up")
            .stream()
            .toList());
  }

  /** A graph has no loops, and a matrix has values. */
  private Triples meaning(String extension) {
    if (GRAPH_EXTENSIONS.contains(extension) || unweighted) {
      return Triples.MAXCUT;
    }
    if (extension.equals("sparse")
        || extension.equals("qubo")
        || entries.stream().anyMatch(entry -> entry.first() == entry.second())) {
      return Triples.QUBO;
    }
    throw new InputException(
        "this list of triples could be a graph to cut or a QUBO matrix; say which with --as maxcut"
            + " or --as qubo, or end its name in .maxcut or .sparse");
  }

  private Stream<Term> terms(Entry entry, boolean graph) {
    if (entry.first() == entry.second()) {
      return graph ? Stream.of() : Stream.of(Term.of(entry.weight(), entry.first()));
    }
    Term product =
        Term.of((graph ? -2 : qbsolv ? 1 : 2) * entry.weight(), entry.first(), entry.second());
    return graph
        ? Stream.of(
            Term.of(entry.weight(), entry.first()),
            Term.of(entry.weight(), entry.second()),
            product)
        : Stream.of(product);
  }

  private void add(MpsLine line, int promised) {
    if (entries.size() == promised) {
      throw line.get(0)
          .error(
              "the header promises only " + promised + " entries; correct it, or remove this line");
    }
    unweighted = entries.isEmpty() ? line.size() == 2 && !qbsolv : unweighted;
    line.require(
        unweighted ? "two indices, as above" : "two indices and a weight with a decimal point",
        unweighted ? 2 : 3);
    entries.add(
        new Entry(
            index(line.get(0)),
            index(line.get(1)),
            unweighted ? 1 : line.coefficient(2),
            line.get(0)));
  }

  private int firstIndex() {
    return qbsolv ? 0 : 1;
  }

  private int index(Token field) {
    return whole(field, "an index", firstIndex(), firstIndex() + size - 1) - firstIndex();
  }

  private static int count(Token field) {
    return whole(field, "a number of entries", 0, Pip.MAXIMUM_TERMS);
  }

  private static int whole(Token field, String what, int least, int most) {
    int value =
        field.text().length() < 10
                && field.text().chars().allMatch(digit -> digit >= '0' && digit <= '9')
            ? Integer.parseInt(field.text())
            : -1;
    if (value < least || value > most) {
      throw field.unexpected(what + ", from " + least + " to " + most);
    }
    return value;
  }

  private static MpsLine fields(String line, int number) {
    return MpsLine.of(line.replace(',', ' ').replace(';', ' '), number, false);
  }
}
