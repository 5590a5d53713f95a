package org.boxcup.cli.command;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.boxcup.InputException;
import org.boxcup.Labelled;
import org.boxcup.cli.boxes.DecimalMark;
import org.boxcup.cli.table.OutputFormat;
import org.boxcup.format.Triples;
import org.boxcup.generate.BoundDistribution;
import org.boxcup.generate.Scenario;
import org.boxcup.model.Expand;
import org.boxcup.relax.Encoding;
import org.boxcup.relax.Formulation;
import org.boxcup.relax.Pairing;
import org.boxcup.relax.Partition;
import org.boxcup.relax.Relaxation;
import org.boxcup.search.Branching;
import org.boxcup.search.Method;
import org.boxcup.solve.LpSolver;
import org.boxcup.width.WidthSolver;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Reads enums by their labels, and offers those labels to the help and to shell completion. */
final class Choices {
  private Choices() {}

  static void register(CommandLine root) {
    Map<Class<?>, List<String>> labels = new HashMap<>();
    register(root, Relaxation.class, labels);
    register(root, Formulation.class, labels);
    register(root, Pairing.class, labels);
    register(root, Triples.class, labels);
    register(root, Partition.class, labels);
    register(root, Encoding.class, labels);
    register(root, Expand.class, labels);
    register(root, Scenario.class, labels);
    register(root, BoundDistribution.Kind.class, labels);
    register(root, LpSolver.class, labels);
    register(root, WidthSolver.class, labels);
    register(root, Method.class, labels);
    register(root, Branching.class, labels);
    register(root, OutputFormat.class, labels);
    register(root, DecimalMark.class, labels);
    root.getSubcommands().values().forEach(command -> offer(command.getCommandSpec(), labels));
  }

  static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (InputException refusal) {
        throw new CommandLine.TypeConversionException(refusal.getMessage());
      }
    };
  }

  private static <E extends Enum<E> & Labelled> void register(
      CommandLine root, Class<E> type, Map<Class<?>, List<String>> labels) {
    labels.put(type, Stream.of(type.getEnumConstants()).map(constant -> constant.label()).toList());
    root.registerConverter(type, converter(text -> Labelled.parse(type, text)));
  }

  /** An option cannot be changed, only added again; adding them all keeps their order. */
  private static void offer(CommandSpec command, Map<Class<?>, List<String>> labels) {
    for (CommandLine.Model.OptionSpec option : List.copyOf(command.options())) {
      if (!option.inherited()) {
        command
            .remove(option)
            .addOption(
                option.toBuilder()
                    .completionCandidates(labels.get(option.auxiliaryTypes()[0]))
                    .build());
      }
    }
  }
}
