package org.boxcup.cli.study;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.boxcup.model.Program;

/** Tells one build of Boxcup from another, which the version alone does not. */
final class Build {
  /** The version, and a hash of the classes that leaves out when and where they were built. */
  static final String NAME =
      RunRecord.version()
          + "+"
          + HexFormat.of()
              .toHexDigits(Hashes.of(checksums(Program.class) + "\n" + checksums(Build.class)))
              .substring(0, 8);

  private Build() {}

  /** Of the classes in the jar or folder that holds this one. */
  private static Map<String, Long> checksums(Class<?> member) {
    Map<String, Long> checksums = new TreeMap<>();
    try {
      Path source = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(source)) {
        try (Stream<Path> files = Files.walk(source)) {
          for (Path file : files.filter(Files::isRegularFile).toList()) {
            CRC32 checksum = new CRC32();
            checksum.update(Files.readAllBytes(file));
            checksums.put(
                source.relativize(file).toString().replace(File.separatorChar, '/'),
                checksum.getValue());
          }
        }
      } else {
        try (ZipFile jar = new ZipFile(source.toFile())) {
          jar.stream().forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
        }
      }
    } catch (IOException | URISyntaxException unreadable) {
      throw new IllegalStateException(
          "Boxcup cannot read its own classes (" + unreadable.getMessage() + "); install it again",
          unreadable);
    }
    checksums.keySet().removeIf(name -> !name.endsWith(".class"));
    return checksums;
  }
}
