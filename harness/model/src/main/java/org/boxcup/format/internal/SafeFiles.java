package org.boxcup.format.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;

/** Writes files so that a reader, or a kill, meets either the old content or the new. */
public final class SafeFiles {
  /** What goes into a file. */
  public interface Content {
    void writeTo(Writer output) throws IOException;
  }

  /** The same in bytes. */
  public interface Bytes {
    void writeTo(OutputStream output) throws IOException;
  }

  private SafeFiles() {}

  public static void writeBytes(Path file, Bytes content) throws IOException {
    replace(file, content, true);
  }

  public static void write(Path file, Content content) throws IOException {
    write(file, content, true);
  }

  /** Leaves the file untouched if it has this content already. */
  public static void update(Path file, Content content) throws IOException {
    write(file, content, !Files.isRegularFile(file));
  }

  private static void write(Path file, Content content, boolean always) throws IOException {
    replace(
        file,
        bytes -> {
          try (Writer output =
              new BufferedWriter(
                  new OutputStreamWriter(bytes, StandardCharsets.UTF_8.newEncoder()))) {
            content.writeTo(output);
          }
        },
        always);
  }

  private static void replace(Path file, Bytes content, boolean always) throws IOException {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    createFolder(folder);
    Path draft = folder.resolve(".boxcup-" + UUID.randomUUID() + ".part");
    try {
      try (OutputStream output = Files.newOutputStream(draft)) {
        content.writeTo(output);
      }
      if (always || Files.mismatch(draft, file) >= 0) {
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException failure) {
      throw naming(file, failure);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  public static void createFolder(Path folder) throws IOException {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException failure) {
      throw naming(folder, failure);
    }
  }

  /** The failure in words, with the file that the user knows rather than a draft. */
  public static IOException naming(Path file, IOException failure) {
    String reason =
        failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
    if (reason == null) {
      reason =
          failure instanceof AccessDeniedException
              ? "permission denied"
              : failure instanceof FileAlreadyExistsException
                  ? "a file is in the way"
                  : "no such folder";
    }
    return new IOException(
        "cannot write "
            + file
            + " ("
            + reason
            + "); free some space or choose another place, then run the same command again",
        failure);
  }
}
