package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands and programs that the help and the manual show. */
@Tag("slow")
class DocumentationTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\\n(.*?)```");
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\s*(?:\\$ )?(?:scripts/|bin/)?boxcup ([^#\\n]*)");

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Run.ROOT.resolve("docs"))) {
      return Stream.concat(
          Stream.of(Run.ROOT.resolve("README.md"), Run.ROOT.resolve("results/README.md")),
          files.sorted())
          .toList()
          .stream();
    }
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return BLOCK
        .matcher(Files.readString(page))
        .results()
        .filter(block -> block.group(1).equals(language))
        .map(block -> block.group(2))
        .toList();
  }

  /** Outputs go to a scratch folder, and the long studies are cut short. */
  private Run run(String line) {
    List<String> words = new ArrayList<>();
    for (String word : line.strip().split(" +", -1)) {
      words.add(
          word.matches("(instances|examples)/.*")
              ? Run.ROOT.resolve(word).toString()
              : word.matches("(runs|results)/.*")
                  ? folder.resolve(word).toString()
                  : word.replace("'", ""));
    }
    if (words.get(0).equals("reproduce")) {
      int given = words.indexOf("--directions");
      words.subList(Math.max(given, 0), given < 0 ? 0 : given + 2).clear();
      words.addAll(List.of("--directions", "2"));
      words.addAll(
          words.contains("--out")
              ? List.of()
              : List.of("--out", folder.resolve("runs/reproduce").toString()));
    } else if (line.matches(".*(effort|scale|my-study)\\.toml.*")) {
      words.add("--plan-only");
    }
    return Run.of(words.toArray()).succeeds();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theManualsCommandsRunAndItsLinksLeadSomewhere(Path page) throws IOException {
    for (String block : blocks(page, "sh")) {
      COMMAND.matcher(block).results().forEach(command -> run(command.group(1)));
    }
    for (String block : blocks(page, "console")) {
      String command = COMMAND.matcher(block).results().findFirst().orElseThrow().group(1);
      assertThat(run(command).output()).isEqualTo(block.substring(block.indexOf('\n') + 1));
    }
    Pattern.compile("]\\((?!http|#)([^)#]+)")
        .matcher(Files.readString(page))
        .results()
        .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  @Test
  void theManualsStudyIsValid() throws IOException {
    List<String> studies = blocks(Run.ROOT.resolve("docs/studies.md"), "toml");
    Files.copy(Run.DENSE, Files.createDirectory(folder.resolve("models")).resolve("one.pip"));
    assertThat(studies).isNotEmpty();
    for (String study : studies) {
      Run.of(
              "run",
              Files.writeString(folder.resolve("study.toml"), study),
              "--out",
              folder.resolve("out"),
              "--plan-only")
          .succeeds();
    }
  }

  @Test
  void thePageOnOwnMethodsLeadsFromItsFilesToALatexTable()
      throws IOException, InterruptedException {
    Run.assumeInstalled("python3");
    Path page = Run.ROOT.resolve("docs/own-method.md");
    List<String> files = List.of("frequent.py", "every_corner.py", "my-study.toml");
    List<String> texts =
        Stream.concat(blocks(page, "python").stream(), blocks(page, "toml").stream()).toList();
    for (int index = 0; index < files.size(); index++) {
      assertThat(Run.ROOT.resolve("examples").resolve(files.get(index)))
          .hasContent(texts.get(index));
      Files.writeString(
          folder.resolve(files.get(index)),
          texts
              .get(index)
              .replace("count = 5", "count = 2")
              .replace("time_limit = 10", "time_limit = 100"));
    }
    Run.of("run", folder.resolve("my-study.toml"), "--out", folder.resolve("runs/mine")).succeeds();
    assertThat(Run.table(folder.resolve("runs/mine"), "solvers"))
        .hasSize(5)
        .allMatch(row -> row.get("solved").equals("4"));

    Run.assumeInstalled("pdflatex");
    Files.writeString(folder.resolve("paper.tex"), blocks(page, "latex").get(0));
    Run.finish(
            new ProcessBuilder("pdflatex", "-interaction=batchmode", "-halt-on-error", "paper.tex")
                .directory(folder.toFile())
                .start())
        .succeeds();
  }

  @Test
  void everyCommandsHelpHasAnExampleThatRuns() {
    for (String command :
        List.of(
            "reproduce",
            "volume",
            "generate",
            "bound",
            "width",
            "solve",
            "check",
            "explain",
            "advise",
            "rewrite",
            "export",
            "run",
            "report",
            "compare")) {
      String help = Run.of(command, "--help").succeeds().output();
      List<String> examples =
          COMMAND
              .matcher(help.substring(help.indexOf("\nExample")))
              .results()
              .map(example -> example.group(1))
              .toList();
      assertThat(examples)
          .isNotEmpty()
          .allMatch(example -> example.startsWith(command))
          .allSatisfy(this::run);
    }
  }

  @Test
  void theLibrarysExamplesPrintWhatTheirCommentsSay() throws IOException, InterruptedException {
    List<String> programs = blocks(Run.ROOT.resolve("docs/library.md"), "java");
    assertThat(programs).hasSizeGreaterThanOrEqualTo(3);
    String classPath = System.getProperty("java.class.path");
    for (String program : programs) {
      String name =
          Pattern.compile("class (\\w+)")
              .matcher(program)
              .results()
              .findFirst()
              .orElseThrow()
              .group(1);
      Path source = Files.writeString(folder.resolve(name + ".java"), program);
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
          .isZero();
      // The volumes must work with no OR-Tools at all.
      String runPath =
          Stream.of(classPath.split(File.pathSeparator, -1))
              .filter(entry -> !name.equals("Group") || !entry.contains("ortools"))
              .collect(Collectors.joining(File.pathSeparator));
      Run run =
          Run.finish(
                  new ProcessBuilder(Run.java(), "-cp", folder + File.pathSeparator + runPath, name)
                      .start())
              .succeeds();
      assertThat(run.output().lines())
          .isNotEmpty()
          .containsExactlyElementsOf(
              Pattern.compile("// prints (.*)")
                  .matcher(program)
                  .results()
                  .map(comment -> comment.group(1))
                  .toList());
    }
  }
}
