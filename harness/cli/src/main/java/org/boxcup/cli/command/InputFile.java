package org.boxcup.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.boxcup.InputException;
import org.boxcup.format.ModelFile;
import org.boxcup.format.ReadOptions;
import org.boxcup.format.internal.TextInput;

/** A file named on the command line, where {@code -} is standard input. */
record InputFile(Path path) {
  boolean isStandardInput() {
    return path.toString().equals("-");
  }

  /** Parses its text; an error names the file. */
  <T> T read(Console console, Function<TextInput.Text, T> parser) throws IOException {
    TextInput.Text text = isStandardInput() ? readStandardInput(console) : TextInput.read(path);
    return naming(() -> parser.apply(text));
  }

  /** Reads it as a model, in any format. */
  ModelFile readModel(Console console, ReadOptions options) throws IOException {
    try {
      return isStandardInput()
          ? ModelFile.read(console.input(), options)
          : ModelFile.read(path, options);
    } catch (InputException refusal) {
      throw isStandardInput() ? refusal.at(toString()) : refusal;
    }
  }

  /** Does something with its content; an error names the file. */
  <T> T naming(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException refusal) {
      throw refusal.at(toString());
    }
  }

  private TextInput.Text readStandardInput(Console console) throws IOException {
    try {
      return TextInput.read(console.input());
    } catch (InputException refusal) {
      throw refusal.at(toString());
    }
  }

  @Override
  public String toString() {
    return isStandardInput() ? "standard input" : path.toString();
  }
}
