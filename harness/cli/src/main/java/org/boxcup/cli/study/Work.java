package org.boxcup.cli.study;

import java.io.Closeable;
import java.io.IOException;

/** Something to do while a resource is held. */
public interface Work<T> {
  T run() throws IOException;

  /** Does the work, then closes the resource. */
  static <T> T holding(Closeable resource, Work<T> work) throws IOException {
    try (resource) {
      return work.run();
    }
  }
}
