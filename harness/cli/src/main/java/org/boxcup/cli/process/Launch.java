package org.boxcup.cli.process;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A program to run, with no shell.
 *
 * @param folder its working directory
 * @param input its standard input, which is otherwise empty
 * @param limit the wall time after which it is killed
 */
public record Launch(
    List<String> words,
    Path folder,
    Optional<Path> input,
    Path output,
    Path errors,
    Duration limit) {}
