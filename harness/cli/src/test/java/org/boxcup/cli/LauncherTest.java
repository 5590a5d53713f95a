package org.boxcup.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shell scripts that start Boxcup, with the programs that other machines have or lack. */
@Tag("slow")
class LauncherTest {
  @TempDir Path folder;

  @BeforeEach
  void needsBash() {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
  }

  private void writeProgram(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }

  @Test
  void seesThroughTheJavaStubOfMacOs() throws IOException, InterruptedException {
    writeProgram("bin/java", "#!/bin/sh\nexit 1\n");
    ProcessBuilder builder =
        new ProcessBuilder(
            "/bin/bash", Run.ROOT.resolve("harness/cli/src/distribution/bin/boxcup").toString());
    builder.environment().putAll(Map.of("OSTYPE", "darwin24", "JAVA_HOME", folder.toString()));
    assertThat(Run.finish(builder.start()).errors()).contains("install Java 17");
  }

  /** macOS has Perl, and no flock. */
  @ParameterizedTest
  @ValueSource(strings = {"flock", "perl"})
  void firstStartsThroughALinkedFolderShareOneBuild(String lock)
      throws IOException, InterruptedException {
    for (String script : List.of("scripts/boxcup", "scripts/build")) {
      writeProgram("a checkout/" + script, Files.readString(Run.ROOT.resolve(script)));
    }
    writeProgram(
        "bin/mvn",
        """
        #!/bin/sh
        echo build >>builds
        sleep 0.5
        built=harness/cli/target/launcher
        mkdir -p $built/boxcup/boxcup/bin
        touch $built/boxcup.jar
        ln -s /bin/echo $built/boxcup/boxcup/bin/boxcup
        """);
    for (String tool : List.of(lock, "bash", "find", "ln", "mkdir", "mv", "rm", "sleep", "touch")) {
      Optional<Path> program =
          Stream.of(System.getenv("PATH").split(File.pathSeparator))
              .map(place -> Path.of(place, tool))
              .filter(Files::isExecutable)
              .findFirst();
      assumeTrue(program.isPresent());
      Files.createSymbolicLink(folder.resolve("bin").resolve(tool), program.get());
    }
    Path linked =
        Files.createSymbolicLink(folder.resolve("linked"), folder.resolve("a checkout/scripts"));
    ProcessBuilder builder = new ProcessBuilder(linked.resolve("boxcup").toString(), "started");
    builder.environment().put("PATH", folder.resolve("bin").toString());
    for (Process process : List.of(builder.start(), builder.start())) {
      assertThat(Run.finish(process).succeeds().output()).isEqualTo("started\n");
    }
    assertThat(folder.resolve("a checkout/builds")).hasContent("build");
  }

  /** A jar of one class stands in for the built one. */
  @Test
  void theClassArchiveIsUsedFromAnyFolderAndMadeAnewForAnotherJava()
      throws IOException, InterruptedException {
    for (String script : List.of("bin/boxcup", "lib/archive-classes")) {
      writeProgram(
          "home/" + script,
          Files.readString(Run.ROOT.resolve("harness/cli/src/distribution").resolve(script)));
    }
    Files.createDirectories(folder.resolve("home/instances"));
    Files.writeString(folder.resolve("home/lib/training.jsonl"), "");
    Path source =
        Files.writeString(
            folder.resolve("Probe.java"),
            "public class Probe { public static void main(String[] words) {} }");
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(System.out, System.err, "-proc:none", source.toString());
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "cfe",
            folder.resolve("home/lib/boxcup.jar").toString(),
            "Probe",
            "-C",
            folder.toString(),
            "Probe.class");
    writeProgram("other/bin/java", "#!/bin/sh\nexec '" + Run.java() + "' \"$@\"\n");
    for (String place : List.of("home", ".", "other")) {
      ProcessBuilder builder =
          new ProcessBuilder(
                  "/bin/bash",
                  place.equals("home")
                      ? "bin/boxcup"
                      : folder.resolve("home/bin/boxcup").toString())
              .directory(folder.resolve(place).toFile());
      builder
          .environment()
          .putAll(
              Map.of(
                  "BOXCUP_CACHE",
                  folder.resolve("cache").toString(),
                  "JAVA_OPTS",
                  "-Xlog:class+load:file=" + folder.resolve("loaded"),
                  "JAVA_HOME",
                  place.equals("other")
                      ? folder.resolve("other").toString()
                      : System.getProperty("java.home")));
      Run.finish(builder.start()).succeeds();
      assertThat(folder.resolve("loaded")).content().contains("Probe source: shared objects file");
    }
    assertThat(folder.resolve("cache").toFile().list()).hasSize(2);
  }
}
