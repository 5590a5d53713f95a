package org.boxcup.cli.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.boxcup.InputException;

/**
 * The first 64 bits of SHA-256. Stored rows are known by these, so the method must never change.
 */
final class Hashes {
  private Hashes() {}

  /** Of the file's bytes. */
  static long of(Path file) {
    return ByteBuffer.wrap(digestOf(file)).getLong();
  }

  /** The whole hash of the file's bytes, as sha256sum prints it. */
  static String checksum(Path file) {
    return HexFormat.of().formatHex(digestOf(file));
  }

  private static byte[] digestOf(Path file) {
    MessageDigest digest = digest();
    try (InputStream input = new DigestInputStream(Files.newInputStream(file), digest)) {
      input.transferTo(OutputStream.nullOutputStream());
    } catch (IOException unreadable) {
      throw new InputException(file + " cannot be read; check its permissions");
    }
    return digest.digest();
  }

  static long of(String text) {
    return ByteBuffer.wrap(digest().digest(text.getBytes(StandardCharsets.UTF_8))).getLong();
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
