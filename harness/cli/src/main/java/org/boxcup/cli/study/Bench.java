package org.boxcup.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.boxcup.format.internal.SafeFiles;
import org.boxcup.internal.Numbers;
import org.boxcup.model.Program;
import org.boxcup.relax.Structure;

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
    double[] values = new Structure(program).complete(point);
    Set<String> written = new HashSet<>();
    SafeFiles.write(
        folder.resolve(path),
        output -> {
          for (int index = 0; index < values.length; index++) {
            String name = program.variables().get(index).name();
            if (written.add(name)) {
              output.write(name + " " + Numbers.stable(values[index]) + "\n");
            }
          }
        });
    return path;
  }
}
