package org.boxcup.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.cli.boxes.Decimals;
import org.boxcup.cli.study.RunRecord;
import org.boxcup.cli.study.Shard;
import org.boxcup.internal.Deadline;
import org.boxcup.search.NativeSolvers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The root command: it parses, dispatches, and turns every failure into one line and a status. */
@Command(
    name = "boxcup",
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Relaxes the products in optimization models, and compares the relaxations by volume, bound"
            + " and solving effort.",
    footer = {
      "",
      "Examples:",
      "  boxcup volume 2:6 0:1 0:1",
      "  boxcup bound --help",
      "",
      "Pyomo, JuMP and AMPL call it as a solver: boxcup STUB -AMPL [KEY=VALUE...]"
    })
public final class Boxcup {
  private static final List<String> COMMANDS =
      List.of(
          "reproduce",
          "volume",
          "generate",
          "bound",
          "width",
          "solve",
          "check",
          "verify",
          "explain",
          "advise",
          "rewrite",
          "export",
          "run",
          "report",
          "compare",
          "serve",
          "completion");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "-v", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Boxcup() {}

  /** Runs one command line and returns its exit status. */
  public static int run(Console console, String... arguments) {
    try {
      int status = runFirstWord(console, List.of(arguments));
      NativeSolvers.takeWarnings().forEach(warning -> console.tell("warning: " + warning));
      console.output().flush();
      return status;
    } catch (CommandLine.ParameterException usage) {
      console.tell(usageMessage(usage));
      return ExitStatus.BAD_INPUT;
    } catch (InputException refusal) {
      console.tell(refusal.getMessage());
      return ExitStatus.BAD_INPUT;
    } catch (IOException failure) {
      return failed(console, failure);
    } catch (UncheckedIOException failure) {
      return failed(console, Objects.requireNonNull(failure.getCause()));
    } catch (RuntimeException | OutOfMemoryError failure) {
      console.tell(explain(failure));
      return ExitStatus.FAILED;
    }
  }

  static String explain(Throwable failure) {
    if (failure instanceof InputException || failure instanceof IllegalStateException) {
      return String.valueOf(failure.getMessage());
    }
    return failure instanceof OutOfMemoryError
        ? "Java ran out of memory; allow it more, as in JAVA_OPTS=-Xmx8g"
        : "internal error, please report it with the input: "
            + failure
            + Stream.of(failure.getStackTrace())
                .limit(1)
                .map(frame -> " in " + frame)
                .collect(Collectors.joining());
  }

  static String versionLine() {
    return "boxcup " + RunRecord.version() + "\n";
  }

  /**
   * Setting up a command takes longer than many solves, so only the one that is named is set up.
   */
  private static int runFirstWord(Console console, List<String> arguments) throws IOException {
    if (arguments.size() == 1 && Set.of("-V", "-v", "--version").contains(arguments.get(0))) {
      console.output().write(versionLine());
      return ExitStatus.DONE;
    }
    boolean named =
        !arguments.isEmpty() && COMMANDS.contains(arguments.get(0)) && !arguments.contains("-AMPL");
    if (!named && AmplCall.isMeant(arguments)) {
      return AmplCall.run(arguments, console);
    }
    return dispatch(
        console,
        commandLine(
            named && !arguments.get(0).equals("completion") ? arguments.subList(0, 1) : COMMANDS),
        arguments.toArray(String[]::new));
  }

  private static int dispatch(Console console, CommandLine root, String[] arguments)
      throws IOException {
    boolean helpWord = arguments.length > 0 && arguments[0].equals("help");
    CommandLine.ParseResult parsed =
        root.parseArgs(
            helpWord
                ? Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help"))
                    .toArray(String[]::new)
                : arguments);
    CommandLine chosen =
        parsed.hasSubcommand() ? parsed.subcommand().commandSpec().commandLine() : root;
    if (root.isVersionHelpRequested()) {
      console.output().write(versionLine());
    } else if (chosen.isUsageHelpRequested() || root.isUsageHelpRequested()) {
      console.output().write(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (chosen.getCommand() instanceof Action action) {
      return action.run(new Invocation(console, root, List.of(arguments)));
    } else {
      console.errors().print(root.getUsageMessage(CommandLine.Help.Ansi.OFF));
      console.errors().flush();
      return ExitStatus.BAD_INPUT;
    }
    return ExitStatus.DONE;
  }

  private static Action command(String name) {
    return switch (name) {
      case "reproduce" -> new ReproduceCommand();
      case "volume" -> new VolumeCommand();
      case "generate" -> new GenerateCommand();
      case "bound" -> new BoundCommand();
      case "width" -> new WidthCommand();
      case "solve" -> new SolveCommand();
      case "check" -> new CheckCommand();
      case "verify" -> new VerifyCommand();
      case "explain" -> new ExplainCommand();
      case "advise" -> new AdviseCommand();
      case "rewrite" -> new RewriteCommand();
      case "export" -> new ExportCommand();
      case "run" -> new RunCommand();
      case "report" -> new ReportCommand();
      case "compare" -> new CompareCommand();
      case "serve" -> new ServeCommand();
      default -> new CompletionCommand();
    };
  }

  private static CommandLine commandLine(List<String> names) {
    CommandLine root = new CommandLine(new Boxcup());
    names.forEach(name -> root.addSubcommand(command(name)));
    Choices.register(root);
    root.registerConverter(Shard.class, Choices.converter(Shard::parse));
    root.registerConverter(
        Duration.class,
        Choices.converter(text -> Deadline.ofSeconds(Decimals.parse(text).doubleValue())));
    root.registerConverter(
        double.class, Choices.converter(text -> Decimals.parse(text).doubleValue()));
    root.registerConverter(
        Double.class, Choices.converter(text -> Decimals.parse(text).doubleValue()));
    // A file called @x is a file, and -1:2 is an interval.
    root.setExpandAtFiles(false).setUsageHelpWidth(100).setUsageHelpLongOptionsMaxWidth(28);
    Optional.ofNullable(root.getSubcommands().get("volume"))
        .ifPresent(volume -> volume.setUnmatchedOptionsArePositionalParams(true));
    return root;
  }

  private static String usageMessage(CommandLine.ParameterException usage) {
    CommandSpec command = usage.getCommandLine().getCommandSpec();
    if (usage instanceof CommandLine.UnmatchedArgumentException unmatched
        && command.parent() == null
        && !unmatched.isUnknownOption()) {
      return "unknown command '"
          + unmatched.getUnmatched().get(0)
          + "'; choose from "
          + String.join(", ", command.subcommands().keySet());
    }
    return usage.getMessage() + " (see '" + command.qualifiedName() + " --help')";
  }

  private static int failed(Console console, IOException failure) {
    String message =
        failure instanceof FileSystemException
            ? "cannot use " + failure.getMessage() + "; check that it exists and its permissions"
            : String.valueOf(failure.getMessage());
    // A reader such as head has seen enough, which is no news to anyone.
    if (failure.getCause() != null
        || failure instanceof FileSystemException
        || !message.toLowerCase(Locale.ROOT).contains("pipe")) {
      console.tell(message);
    }
    return ExitStatus.FAILED;
  }
}
