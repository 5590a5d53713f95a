package org.boxcup.format;

import java.io.IOException;
import java.io.Writer;
import org.boxcup.internal.Numbers;

/** Gathers text and numbers into large blocks, so that millions of short lines make no strings. */
final class TextOutput {
  private static final int BLOCK = 1 << 16;

  private final Writer output;
  private final StringBuilder block = new StringBuilder();
  private int lineStart;

  TextOutput(Writer output) {
    this.output = output;
  }

  TextOutput text(String text) {
    block.append(text);
    return this;
  }

  TextOutput character(char character) {
    block.append(character);
    return this;
  }

  TextOutput number(double value) {
    Numbers.append(block, value);
    return this;
  }

  /** The characters since the last {@link #endLine}. */
  int lineLength() {
    return block.length() - lineStart;
  }

  TextOutput endLine() throws IOException {
    if (block.append('\n').length() >= BLOCK) {
      flush();
    }
    lineStart = block.length();
    return this;
  }

  void flush() throws IOException {
    output.append(block);
    block.setLength(0);
  }
}
