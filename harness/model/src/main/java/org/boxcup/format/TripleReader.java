package org.boxcup.format;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.boxcup.InputException;
import org.boxcup.format.TripleList.Entry;
import org.boxcup.format.TripleList.Layout;
import org.boxcup.format.internal.ModelSource;

/** Reads the header and the entries of a list of triples, in any of its layouts. */
final class TripleReader {
  /** Like qbsolv, this takes every line that starts with c for a comment. */
  static final String COMMENT_MARKS = "#%cC";

  private static final Pattern HEADER =
      Pattern.compile(
          "(?i)\\s*+(p\\s++(qubo|edges?|col)\\b.*|(p\\s++)?-?\\d++[\\s,;]++-?\\d++[\\s,;]*+)");
  private static final Pattern COUNT = Pattern.compile("\\s*+\\d++[\\s,;]*+");
  private static final Pattern BANNER = Pattern.compile("(?i)\\s*+%%?MatrixMarket\\b");
  private static final Pattern VARTYPE =
      Pattern.compile("(?im)^[ \\t]*+#.{0,200}?vartype[ \\t]*+[=:][ \\t]*+(\\w*+)");
  private static final Pattern ZIMPL =
      Pattern.compile("(?im)^[ \\t]*+[#c][ \\t]*+ObjectiveOffset\\b");

  /** A file may declare this many variables, or one for each of its characters. */
  private static final int SPARE_VARIABLES = 100_000;

  private final ModelSource source;
  private final ReadOptions options;
  private final Iterator<String> lines;
  private final int mostVariables;
  private final List<String> notes = new ArrayList<>();
  private int lineNumber;
  private boolean weighted = true;

  TripleReader(ModelSource source, ReadOptions options) {
    this.source = source;
    this.options = options;
    lines = source.content().lines().iterator();
    mostVariables =
        Math.min(Pip.MAXIMUM_TERMS, Math.max(SPARE_VARIABLES, source.content().length()));
  }

  static boolean recognises(ModelSource source) {
    List<String> start =
        source.content().lines().filter(line -> !isComment(line)).limit(2).toList();
    return BANNER.matcher(source.content()).lookingAt()
        || isCoo(source)
        || (!start.isEmpty() && HEADER.matcher(start.get(0)).matches())
        || (start.size() == 2
            && COUNT.matcher(start.get(0)).matches()
            && HEADER.matcher(start.get(1)).matches());
  }

  /** For a source that it {@link #recognises}. */
  TripleList read() {
    if (BANNER.matcher(source.content()).lookingAt()) {
      return matrixMarket();
    }
    if (isCoo(source)) {
      return coo();
    }
    MpsLine header = header();
    if (header.size() == 1) {
      return orLibrary(header);
    }
    if (header.get(0).isWord("p") && !header.isNumber(1)) {
      return header.get(1).isWord("qubo") ? qbsolv(header) : dimacs(header);
    }
    return plain(header);
  }

  private TripleList plain(MpsLine header) {
    Token variables = header.get(header.size() - 2);
    Token entries = header.get(header.size() - 1);
    int size = size(unsigned(variables));
    boolean spins = variables.text().startsWith("-");
    boolean maximised = entries.text().startsWith("-");
    boolean qpbo = spins || maximised || source.extension().equals("qpbo");
    boolean zimpl =
        source.extension().equals("qs")
            || header.size() == 3
            || ZIMPL.matcher(comments(source)).find();
    // Zimpl counts from 0 or from 1, as it is told, and the file does not say which.
    List<Entry> read = allEntries(count(unsigned(entries)), zimpl ? 0 : 1, size, qpbo || zimpl);
    int first = zimpl && read.stream().anyMatch(entry -> entry.pair().get(0) == 0) ? 0 : 1;
    Optional<Triples> stated =
        maximised
            ? Optional.of(Triples.QUBO_MAX)
            : spins || (zimpl && options.meaning().isEmpty())
                ? Optional.of(Triples.QUBO)
                : Optional.empty();
    return list(qpbo ? Layout.QPBO : Layout.PLAIN, first, size, read, spins, stated);
  }

  private TripleList orLibrary(MpsLine header) {
    int problems = whole(header.get(0), "a number of problems", 1, Pip.MAXIMUM_TERMS);
    int wanted = options.problem().orElse(1);
    if (wanted > problems) {
      throw header
          .get(0)
          .error(
              "there is no problem " + wanted + "; give --problem a number from 1 to " + problems);
    }
    if (problems > 1 && options.problem().isEmpty()) {
      notes.add(
          "it holds "
              + problems
              + " problems, and the first is read; choose another with --problem");
    }
    List<Entry> chosen = List.of();
    int chosenSize = 0;
    int promised = 0;
    for (int problem = 1; problem <= problems; problem++) {
      MpsLine counts = header();
      counts.require("the numbers of variables and entries of problem " + problem, 2);
      int size = size(counts.get(0));
      promised = count(counts.get(1));
      List<Entry> entries = entries(promised, 1, size, true);
      chosen = problem == wanted ? entries : chosen;
      chosenSize = problem == wanted ? size : chosenSize;
    }
    requireEnd(promised);
    return list(Layout.OR_LIBRARY, 1, chosenSize, chosen, false, Optional.empty());
  }

  private TripleList qbsolv(MpsLine header) {
    header.require(
        "p qubo, a topology, and the numbers of variables, diagonal entries and couplers", 6);
    int size = size(header.get(3));
    int promised = count(header.get(4)) + count(header.get(5));
    List<Entry> entries = entries(promised, 0, size - 1, true);
    // QUBOTools.jl may leave entries of weight zero out of its counts.
    long uncounted = entries.stream().filter(entry -> entry.weight() == 0).count();
    for (Optional<MpsLine> line = next(); line.isPresent(); line = next()) {
      entries.add(entry(line.get(), false, 0, size - 1, true));
      if (entries.get(entries.size() - 1).weight() != 0 && --uncounted < 0) {
        throw tooMany(line.get(), promised);
      }
    }
    return list(Layout.QBSOLV, 0, size, entries, false, Optional.of(Triples.QUBO_ONCE));
  }

  private TripleList dimacs(MpsLine header) {
    header.require("p edge, and the numbers of nodes and edges", 4);
    int size = size(header.get(2));
    int promised = count(header.get(3));
    List<Entry> entries = new ArrayList<>();
    for (Optional<MpsLine> line = next(); line.isPresent(); line = next()) {
      Token kind = line.get().get(0);
      if (kind.isWord("e") && line.get().size() > 1) {
        entries.add(
            entry(
                new MpsLine(line.get().fields().subList(1, line.get().size()), false),
                entries.isEmpty(),
                1,
                size,
                false));
      } else if (!kind.isWord("n")) {
        throw kind.unexpected("an edge such as e 1 2");
      }
    }
    // Files that list both directions of an edge count it once or twice.
    if (entries.size() != promised
        && entries.stream().map(Entry::pair).distinct().count() != promised) {
      throw miscounted(entries.size(), promised);
    }
    return list(Layout.DIMACS, 1, size, entries, false, Optional.empty());
  }

  private TripleList matrixMarket() {
    String first = source.content().strip().lines().findFirst().orElseThrow();
    MpsLine banner = fields(first, 1);
    if (banner.size() != 5
        || !banner.get(2).isWord("coordinate")
        || !Set.of("PATTERN", "REAL", "INTEGER", "DOUBLE").contains(banner.word(3))
        || !Set.of("SYMMETRIC", "GENERAL").contains(banner.word(4))) {
      throw banner
          .get(0)
          .error(
              "this kind of Matrix Market file is not read; write it as 'matrix coordinate', of"
                  + " real, integer or pattern entries, and symmetric or general");
    }
    MpsLine header = header();
    header.require("the numbers of rows, columns and entries", 3);
    int size = size(header.get(0));
    whole(header.get(1), "as many columns as rows", size, size);
    List<Entry> entries =
        allEntries(count(header.get(2)), 1, size, !banner.get(3).isWord("pattern"));
    return list(
        banner.get(4).isWord("general")
            ? Layout.MATRIX_MARKET_GENERAL
            : Layout.MATRIX_MARKET_SYMMETRIC,
        1,
        size,
        entries,
        false,
        Optional.empty());
  }

  private TripleList coo() {
    Matcher vartype = VARTYPE.matcher(comments(source));
    String type =
        vartype.find()
            ? vartype.group(1).toUpperCase(Locale.ROOT)
            : options.meaning().isPresent() ? "BINARY" : "";
    if (!type.equals("BINARY") && !type.equals("SPIN")) {
      throw new InputException(
          "line 1: it does not say what values its variables take; start it with # vartype=BINARY"
              + " or # vartype=SPIN");
    }
    List<Entry> entries = new ArrayList<>();
    for (Optional<MpsLine> line = next(); line.isPresent(); line = next()) {
      if (entries.size() == Pip.MAXIMUM_TERMS) {
        throw line.get()
            .get(0)
            .error(
                "the file has more than the limit of "
                    + Pip.MAXIMUM_TERMS
                    + " entries; split the model");
      }
      entries.add(entry(line.get(), false, 0, mostVariables - 1, true));
    }
    int size = entries.stream().mapToInt(entry -> entry.pair().get(1) + 1).max().orElse(0);
    return list(Layout.COO, 0, size, entries, type.equals("SPIN"), Optional.of(Triples.QUBO_ONCE));
  }

  private TripleList list(
      Layout layout,
      int first,
      int size,
      List<Entry> entries,
      boolean spins,
      Optional<Triples> stated) {
    List<Entry> fromZero = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      if (Math.max(entry.first(), entry.second()) - first >= size) {
        throw entry
            .place()
            .error(
                "the indices run from 0 to "
                    + size
                    + ", which is one too many; correct the header");
      }
      fromZero.add(
          new Entry(entry.first() - first, entry.second() - first, entry.weight(), entry.place()));
    }
    return new TripleList(layout, first, fromZero, size, weighted, spins, stated, notes);
  }

  private List<Entry> allEntries(int promised, int least, int most, boolean needsWeights) {
    List<Entry> entries = entries(promised, least, most, needsWeights);
    requireEnd(promised);
    return entries;
  }

  private List<Entry> entries(int promised, int least, int most, boolean needsWeights) {
    List<Entry> entries = new ArrayList<>();
    while (entries.size() < promised) {
      MpsLine line = next().orElseThrow(() -> miscounted(entries.size(), promised));
      entries.add(entry(line, entries.isEmpty(), least, most, needsWeights));
    }
    return entries;
  }

  /** The first entry decides whether all have weights. */
  private Entry entry(MpsLine line, boolean isFirst, int least, int most, boolean needsWeights) {
    weighted = isFirst ? needsWeights || line.size() != 2 : weighted;
    line.require(
        weighted ? "two indices and a weight with a decimal point" : "two indices, as above",
        weighted ? 3 : 2);
    return new Entry(
        whole(line.get(0), "an index", least, most),
        whole(line.get(1), "an index", least, most),
        weighted ? line.coefficient(2) : 1,
        line.get(0));
  }

  private void requireEnd(int promised) {
    next()
        .ifPresent(
            line -> {
              throw tooMany(line, promised);
            });
  }

  private static InputException tooMany(MpsLine line, int promised) {
    return line.get(0)
        .error(
            "the header promises only " + promised + " entries; correct it, or remove this line");
  }

  private InputException miscounted(int found, int promised) {
    return new InputException(
        "line "
            + lineNumber
            + ": the file has "
            + found
            + " of the "
            + promised
            + " entries that its header promises; it is cut short, or the header needs correcting");
  }

  private MpsLine header() {
    return next()
        .orElseThrow(
            () ->
                new InputException(
                    "line "
                        + lineNumber
                        + ": the file ends where a header should come; it is cut short, so write it"
                        + " again"));
  }

  /** The next line that is neither blank nor a comment. */
  private Optional<MpsLine> next() {
    while (lines.hasNext()) {
      String line = lines.next();
      lineNumber++;
      MpsLine fields = fields(isComment(line) ? "" : line, lineNumber);
      if (fields.size() > 0) {
        return Optional.of(fields);
      }
    }
    return Optional.empty();
  }

  private static boolean isCoo(ModelSource source) {
    boolean hasHeader =
        source
            .content()
            .lines()
            .filter(line -> !isComment(line))
            .limit(1)
            .anyMatch(HEADER.asMatchPredicate());
    return !hasHeader
        && (source.extension().equals("coo") || VARTYPE.matcher(comments(source)).find());
  }

  /** The comments at the top. */
  private static String comments(ModelSource source) {
    return source
        .content()
        .lines()
        .takeWhile(TripleReader::isComment)
        .collect(Collectors.joining("\n"));
  }

  private static boolean isComment(String line) {
    return line.isBlank() || COMMENT_MARKS.indexOf(line.stripLeading().charAt(0)) >= 0;
  }

  private int size(Token field) {
    return whole(field, "a number of variables that a file of this size can use", 0, mostVariables);
  }

  private static int count(Token field) {
    return whole(field, "a number of entries", 0, Pip.MAXIMUM_TERMS);
  }

  private static Token unsigned(Token field) {
    return new Token(
        field.kind(), field.text().replaceFirst("^-", ""), field.line(), field.column());
  }

  private static int whole(Token field, String what, int least, int most) {
    int value =
        field.text().length() < 10
                && !field.text().isEmpty()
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
