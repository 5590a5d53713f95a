package org.boxcup.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.boxcup.cli.command.Boxcup;
import org.boxcup.cli.command.Console;

/** Connects the commands to this process's streams and exit status. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // Every library is named by its path, and JNA would run ldconfig to find more.
    System.setProperty("jna.platform.library.path", "");
    // Looking for converters that no option needs takes picocli a twentieth of a second.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    Locale.setDefault(Locale.ROOT);
    // System.out would swallow the error that says a pipe has closed.
    Writer output =
        new BufferedWriter(
            new OutputStreamWriter(
                new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8));
    PrintWriter errors =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    System.exit(
        Boxcup.run(
            new Console(System.in, output, errors, Boolean.getBoolean("boxcup.terminal")),
            arguments));
  }
}
