package org.boxcup.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Program;
import org.boxcup.model.internal.DefinedValues;
import org.boxcup.model.internal.NamedPoint;

/**
 * What all jobs of one run share.
 *
 * @param scratch this shard's folder for other programs' files
 * @param versions of the competitors, by name
 * @param warnings hears what a file's reader has to say
 */
record Bench(
    OwnMethods own,
    ResultsFolder folder,
    Path scratch,
    RelaxationCommands commands,
    Map<String, String> versions,
    Consumer<String> warnings,
    BooleanSupplier stop) {
  /** Stores a feasible point, against which cuts are checked later. Returns its path. */
  String store(Job job, Program program, double[] point) throws IOException {

    String path = ResultsFolder.POINTS + "/" + job.name() + ".sol";
    SafeFiles.write(
        folder.resolve(path),
        output -> {
          for (Map.Entry<String, Double> value :
              NamedPoint.of(program.variables(), DefinedValues.complete(program, point))
                  .entrySet()) {
            output.write(value.getKey() + " " + Numbers.stable(value.getValue()) + "\n");
          }
        });
    return path;
  }
}
