package org.boxcup.solve.internal.loading;

import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Unpacks native libraries once, into a folder that only this user can write. A copy appears whole
 * or not at all.
 */
final class NativeCache {
  private static final String UNFINISHED = "unpacking";

  private NativeCache() {}

  /**
   * The user's cache, then a folder of theirs under the temporary one, for a home that is read-only
   * or runs no programs.
   */
  static List<Path> places(Map<String, String> environment) {
    String home =
        Objects.requireNonNullElse(environment.get("HOME"), System.getProperty("user.home"));
    String base =
        Platform.isWindows() ? environment.get("LOCALAPPDATA") : environment.get("XDG_CACHE_HOME");
    String own = environment.get("BOXCUP_CACHE");
    Path first =
        own != null && !own.isEmpty()
            ? Path.of(own).toAbsolutePath()
            : base != null && !base.isEmpty()
                ? Path.of(base, "boxcup")
                : Path.of(home, Platform.isMac() ? "Library/Caches" : ".cache", "boxcup");
    Path second =
        Path.of(
                System.getProperty("java.io.tmpdir"),
                "boxcup-" + System.getProperty("user.name").replaceAll("\\W", "_"))
            .toAbsolutePath();
    return first.isAbsolute() ? List.of(first, second) : List.of(second);
  }

  /** The folder with the files that lie beside a resource in its jar. */
  static synchronized Path unpack(URL resource, Path cache) throws IOException {
    if (!(resource.openConnection() instanceof JarURLConnection connection)) {
      throw new IOException(resource + " is not in a jar");
    }
    connection.setUseCaches(false);
    String prefix =
        connection.getEntryName().substring(0, connection.getEntryName().lastIndexOf('/') + 1);
    try (JarFile jar = connection.getJarFile()) {
      Map<String, JarEntry> files = new TreeMap<>();
      long hash = 0;
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.startsWith(prefix)
            && name.lastIndexOf('/') < prefix.length()
            && !entry.isDirectory()) {
          files.put(name.substring(prefix.length()), entry);
          hash = 1_000_003 * hash + entry.getCrc() + name.hashCode();
        }
      }
      requirePrivate(cache);
      Path folder = cache.resolve(prefix.replace('/', '-') + Long.toHexString(hash));
      if (!isWhole(folder, files)) {
        write(jar, files, folder, cache);
      }
      return folder;
    }
  }

  /**
   * The system frees the lock of a process that is killed, and the next one removes what that has
   * left.
   */
  private static void write(JarFile jar, Map<String, JarEntry> files, Path folder, Path cache)
      throws IOException {
    try (FileChannel lock =
        FileChannel.open(
            cache.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lock.lock();
      if (!isWhole(folder, files)) {
        Path unfinished = cache.resolve(UNFINISHED);
        delete(unfinished);
        Files.createDirectory(unfinished);
        for (Map.Entry<String, JarEntry> file : files.entrySet()) {
          try (InputStream content = jar.getInputStream(file.getValue())) {
            Files.copy(content, unfinished.resolve(file.getKey()));
          }
        }
        delete(folder);
        Files.move(unfinished, folder, StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }

  /** A cleaner of old files, or a power cut, can leave a part. */
  private static boolean isWhole(Path folder, Map<String, JarEntry> files) {
    return files.entrySet().stream()
        .allMatch(
            file -> folder.resolve(file.getKey()).toFile().length() == file.getValue().getSize());
  }

  /** Whoever can write there can run code as this user. */
  private static void requirePrivate(Path cache) throws IOException {
    if (!cache.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      Files.createDirectories(cache);
      return;
    }
    Files.createDirectories(
        cache, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    Map<String, Object> attributes = Files.readAttributes(cache, "unix:uid,mode");
    if (!(attributes.get("mode") instanceof Integer mode)
        || (mode & 0b10_010) != 0
        || !Objects.equals(attributes.get("uid"), ownUser(cache))
        || !Objects.equals(
            Files.getAttribute(cache, "unix:uid", LinkOption.NOFOLLOW_LINKS),
            attributes.get("uid"))) {
      throw new IOException(cache + " can be written by others");
    }
  }

  /** By number, since a container's user may have no name. */
  private static Object ownUser(Path cache) throws IOException {
    Path self = Path.of("/proc/self");
    if (Files.exists(self)) {
      return Files.getAttribute(self, "unix:uid");
    }
    Path probe = Files.createTempFile(cache, "owner", "");
    try {
      return Files.getAttribute(probe, "unix:uid");
    } finally {
      Files.delete(probe);
    }
  }

  private static void delete(Path folder) throws IOException {
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      Files.delete(file.toPath());
    }
    Files.deleteIfExists(folder);
  }
}
