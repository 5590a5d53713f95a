package org.boxcup.solve.internal.loading;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadFailureTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "/lib64/libm.so.6: version `GLIBC_2.27' not found (required by libortools.so.9) |"
            + " GLIBC_2.27, and this system's C library",
        "/lib64/libstdc++.so.6: version `GLIBCXX_3.4.21' not found | C++ library is older",
        "Error loading shared library ld-linux-x86-64.so.2: No such file or directory |"
            + " ld-linux-x86-64.so.2"
      })
  void aSystemLibraryIsNotBlamedOnTheTemporaryFolder(String linker, String cause) {
    assertThat(LoadFailure.explain(linker)).contains(cause).doesNotContain("TMPDIR");
  }

  @Test
  void aFolderMountedWithoutExecutionIs() {
    assertThat(LoadFailure.explain("libjniortools.so: failed to map segment from shared object"))
        .contains("TMPDIR");
  }
}
