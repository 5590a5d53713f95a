package org.boxcup.search.internal.corners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.boxcup.Samples;
import org.boxcup.internal.Deadline;
import org.boxcup.model.Constraint;
import org.boxcup.model.Polynomial;
import org.boxcup.model.Program;
import org.boxcup.model.Relation;
import org.boxcup.model.Sense;
import org.boxcup.model.Term;
import org.boxcup.search.GlobalSolver;
import org.boxcup.search.Method;
import org.boxcup.solve.Status;
import org.junit.jupiter.api.Test;

/** Rows that pick one variable, against visiting every way to pick. */
class ChoicesTest {
  /** Its first variables are the members of each choice in turn, and any others are free. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Sample(Program program, int[] sizes, int free) {
    Stream<double[]> picks() {
      Stream<double[]> points = Stream.<double[]>of(new double[program.variables().size()]);
      for (int choice = 0, start = 0; choice < sizes.length + free; choice++) {
        int first = start;
        int values = choice < sizes.length ? sizes[choice] : 2;
        boolean isFree = choice >= sizes.length;
        points =
            points.flatMap(
                point ->
                    IntStream.range(0, values)
                        .mapToObj(
                            value -> {
                              double[] next = point.clone();
                              next[isFree ? first : first + value] = isFree ? value : 1;
                              return next;
                            }));
        start += isFree ? 1 : values;
      }
      return points.filter(
          point ->
              program.constraints().stream()
                  .allMatch(
                      row ->
                          row.allowed().clamp(row.body().valueAt(point))
                              == row.body().valueAt(point)));
    }

    double optimum() {
      return picks()
          .mapToDouble(program.objective()::valueAt)
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }
  }

  private static Sample sample(int[] sizes, int free, List<Term> terms, List<Constraint> more) {
    List<Constraint> rows = new ArrayList<>(more);
    int start = 0;
    for (int size : sizes) {
      rows.add(
          new Constraint(
              "",
              new Polynomial(
                  0,
                  IntStream.range(start, start + size)
                      .mapToObj(member -> Term.of(1, member))
                      .toList()),
              Relation.EQUAL,
              1));
      start += size;
    }
    return new Sample(
        new Program(Samples.binaries(start + free), Sense.MINIMIZE, new Polynomial(0, terms), rows),
        sizes,
        free);
  }

  /** Choices of several sizes, free variables, and perhaps a row across them. */
  private static Sample draw(SplittableRandom random) {
    int[] sizes = random.ints(random.nextInt(3, 7), 2, 5).toArray();
    int free = random.nextInt(3);
    int size = Arrays.stream(sizes).sum() + free;
    List<Term> terms = new ArrayList<>();
    for (int count = 0; count < 8 * size; count++) {
      terms.add(
          Term.of(
              random.nextInt(-9, 10),
              random.ints(count < size ? 1 : 2, 0, size).distinct().toArray()));
    }
    Polynomial load =
        new Polynomial(
            0,
            IntStream.range(0, size)
                .mapToObj(variable -> Term.of(random.nextInt(1, 6), variable))
                .toList());
    return sample(
        sizes,
        free,
        terms,
        random.nextBoolean()
            ? List.of()
            : List.of(new Constraint("", load, Relation.AT_MOST, 3 * sizes.length)));
  }

  /** Each edge costs its weight if its two ends are in the same part. */
  private static List<Term> partition(int parts, int[][] edges) {
    return Stream.of(edges)
        .flatMap(
            edge ->
                IntStream.range(0, parts)
                    .mapToObj(
                        part -> Term.of(edge[2], parts * edge[0] + part, parts * edge[1] + part)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static Network withChoices(CostTables tables, int rounds) {
    Network network = new Reduction().root(tables);
    ChoiceBuilder builder = new ChoiceBuilder(network);
    SmoothAscent smooth = new SmoothAscent();
    ChoiceAscent ascent = new ChoiceAscent(smooth);
    for (int round = 0; round <= rounds; round++) {
      builder.addTriangles(round == 0 ? 0 : 100);
      smooth.setWidth(network, 0.03);
      IntStream.range(0, 50).forEach(pass -> ascent.smoothedPass(network));
      ascent.pass(network);
    }
    return network;
  }

  /** No local search helps, so a wrong prune shows. */
  @Property(seed = "1", tries = 300)
  void aSearchOnChoicesAloneFindsTheOptimum(@ForAll long seed) {
    Sample sample = draw(new SplittableRandom(seed));
    CostTables tables = new CostTables(sample.program(), Deadline.never());
    Network root = withChoices(tables, 2);
    assertThat(tables.objective(Ascent.pass(root))).isLessThanOrEqualTo(sample.optimum());

    Frontier frontier = new Frontier(tables, 0, 1);
    frontier.add(new Frontier.Subtree(root, Frontier.NO_BOUND + 1, new Trail()));
    DepthFirst search = new DepthFirst(frontier, Deadline.never());
    while (search.findNode(() -> true)) {
      search.solveNode();
    }

    assertThat(
            frontier.corners().stream()
                .mapToDouble(corner -> sample.program().objective().valueAt(tables.point(corner)))
                .min()
                .orElse(Double.POSITIVE_INFINITY))
        .isEqualTo(sample.optimum());
    assertThat(frontier.corners())
        .allSatisfy(
            corner ->
                assertThat(frontier.cutoff())
                    .isEqualTo(tables.sumAt(corner).orElseThrow() - tables.step + 1));
  }

  /** Three edges want their ends together and the fourth wants them apart, so one must give way. */
  @Test
  void trianglesCloseAFrustratedSquare() {
    Sample square =
        sample(
            new int[] {3, 3, 3, 3},
            0,
            partition(3, new int[][] {{0, 1, -1}, {1, 2, -1}, {2, 3, -1}, {0, 3, 1}}),
            List.of());
    CostTables tables = new CostTables(square.program(), Deadline.never());

    assertThat(tables.objective(Ascent.pass(withChoices(tables, 0)))).isCloseTo(-3, within(0.01));
    assertThat(tables.objective(Ascent.pass(withChoices(tables, 1)))).isBetween(-2.01, -2.0);
  }

  /**
   * One more term spoils the symmetry in every other program, whose optimum may then need any part.
   */
  @Property(seed = "2", tries = 150)
  void partsAreRenamedOnlyIfTheyAreAlike(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int parts = random.nextInt(3, 5);
    int[] sizes = IntStream.generate(() -> parts).limit(5).toArray();
    List<Term> terms =
        partition(
            parts,
            IntStream.range(0, 10)
                .mapToObj(
                    edge ->
                        new int[] {
                          edge % 5,
                          (edge + 1 + edge / 5) % 5,
                          random.nextInt(1, 9) * (random.nextBoolean() ? 1 : -1)
                        })
                .toArray(int[][]::new));
    boolean alike = random.nextBoolean();
    terms.addAll(alike ? List.of() : List.of(Term.of(-3, random.nextInt(5 * parts))));
    Sample sample = sample(sizes, 0, terms, List.of());
    byte[] fates = new byte[5 * parts];
    Arrays.fill(fates, Reduction.FREE);

    ValueSymmetry.breakIfPresent(
        new Reduction().root(new CostTables(sample.program(), Deadline.never())), fates);

    assertThat(IntStream.range(0, fates.length).filter(member -> fates[member] == 0))
        .hasSize(alike ? parts * (parts - 1) / 2 : 0);
    assertThat(new GlobalSolver().method(Method.CORNERS).threads(1).solve(sample.program()).bound())
        .hasValue(sample.optimum());
  }

  @Property(seed = "3", tries = 40)
  void severalSolutionsComeInOrder(@ForAll long seed) {
    Sample sample = draw(new SplittableRandom(seed));

    assertThat(
            new GlobalSolver()
                .method(Method.CORNERS).threads(2).solveForBest(sample.program(), 6).stream()
                    .flatMap(solution -> solution.objective().stream().boxed()))
        .containsExactlyElementsOf(
            sample.picks().map(sample.program().objective()::valueAt).sorted().limit(6).toList());
  }

  /** Without choices, the bound of such a torus needs far more nodes than this. */
  @Test
  void aPartitionOfAGridIsProvedInFewNodes() {
    SplittableRandom random = new SplittableRandom(1);
    int[][] edges =
        IntStream.range(0, 128)
            .mapToObj(
                edge ->
                    new int[] {
                      edge / 2,
                      edge % 2 == 0 ? (edge / 2 + 8) % 64 : edge / 16 * 8 + (edge / 2 + 1) % 8,
                      random.nextInt(-100, 101)
                    })
            .toArray(int[][]::new);
    Program grid =
        sample(IntStream.generate(() -> 3).limit(64).toArray(), 0, partition(3, edges), List.of())
            .program();

    assertThat(
            new GlobalSolver()
                .method(Method.CORNERS)
                .threads(1)
                .nodeLimit(300)
                .solve(grid)
                .status())
        .isEqualTo(Status.OPTIMAL);
  }
}
