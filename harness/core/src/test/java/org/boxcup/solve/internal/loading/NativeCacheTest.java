package org.boxcup.solve.internal.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeCacheTest {
  @TempDir Path folder;

  private URL jar() throws IOException {
    Path file = folder.resolve("native.jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
      for (String name : List.of("system/first", "system/second", "system/../outside")) {
        jar.putNextEntry(new JarEntry(name));
        jar.write(name.getBytes(StandardCharsets.UTF_8));
      }
    }
    return URI.create("jar:" + file.toUri() + "!/system/first").toURL();
  }

  @Test
  void unpacksOnceAndMendsWhatAKillOrACleanerLeaves() throws IOException {
    Path cache = folder.resolve("cache");
    URL jar = jar();
    Path copy = NativeCache.unpack(jar, cache);
    assertThat(copy.toFile().list()).containsExactlyInAnyOrder("first", "second");
    Files.writeString(copy.resolve("first"), "SYSTEM/FIRST");
    assertThat(NativeCache.unpack(jar, cache).resolve("first")).hasContent("SYSTEM/FIRST");
    Files.writeString(Files.createDirectory(cache.resolve("unpacking")).resolve("first"), "sys");
    Files.delete(copy.resolve("second"));
    assertThat(NativeCache.unpack(jar, cache).resolve("second")).hasContent("system/second");
    assertThat(cache.toFile().list())
        .containsExactlyInAnyOrder("lock", String.valueOf(copy.getFileName()));
  }

  @Test
  void refusesAFolderThatOthersCanWrite() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("unix"));
    Path open =
        Files.setPosixFilePermissions(
            Files.createDirectory(folder.resolve("open")),
            PosixFilePermissions.fromString("rwxrwxrwx"));
    URL jar = jar();
    assertThatThrownBy(() -> NativeCache.unpack(jar, open)).hasMessageContaining("by others");
  }

  @Test
  void anEmptyVariableCountsAsUnset() {
    assertThat(NativeCache.places(Map.of("HOME", "/home/me", "BOXCUP_CACHE", "")))
        .isEqualTo(NativeCache.places(Map.of("HOME", "/home/me")));
  }
}
