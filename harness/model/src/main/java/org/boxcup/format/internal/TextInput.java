package org.boxcup.format.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.boxcup.InputException;

/** The one place where bytes become text, for model, CSV and study files alike. */
public final class TextInput {
  /** The size limit, which applies after unzipping. */
  public static final int MAXIMUM_BYTES = 256 << 20;

  /** Twice what xz needs at its highest preset. A damaged header could ask for gigabytes. */
  private static final int XZ_KILOBYTES = 130 << 10;

  private static final int SAMPLE_BYTES = 4096;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /**
   * Decoded text.
   *
   * @param isGuess whether it was not Unicode, so that characters beyond ASCII may be wrong
   */
  public record Text(String content, boolean isGuess) {}

  private TextInput() {}

  /** Reads a file; an error names it. */
  public static Text read(Path file) {
    byte[] bytes = bytes(file);
    try {
      return decode(bytes);
    } catch (InputException refusal) {
      throw refusal.at(file.toString());
    }
  }

  /** A file's bytes, unzipped; an error names it. */
  public static byte[] bytes(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputException("this is a folder; name a file in it");
      }
      if (Files.size(file) > MAXIMUM_BYTES) {
        throw tooLarge();
      }
      try (InputStream input = Files.newInputStream(file)) {
        return bytes(input);
      }
    } catch (NoSuchFileException missing) {
      throw new InputException(file + ": no such file; check the path");
    } catch (AccessDeniedException denied) {
      throw new InputException(file + ": permission denied; make the file readable");
    } catch (IOException failure) {
      throw new InputException(
          file + ": cannot be read (" + failure.getMessage() + "); check the path");
    } catch (InputException refusal) {
      throw refusal.at(file.toString());
    }
  }

  /**
   * Reads plain or compressed text in UTF-8, UTF-16 or UTF-32, and failing those in Windows-1252.
   * Line ends of any kind become {@code \n}.
   */
  public static Text read(InputStream input) throws IOException {
    return decode(bytes(input));
  }

  /** The bytes of a stream, unzipped. */
  public static byte[] bytes(InputStream input) throws IOException {
    byte[] bytes = decompressed(limited(input));
    if (Arrays.equals(Arrays.copyOf(bytes, 4), new byte[] {'P', 'K', 3, 4})) {
      throw new InputException(
          "this is a zip archive or a workbook; unpack it, or save it as plain text");
    }
    return bytes;
  }

  private static byte[] decompressed(byte[] bytes) {
    CompressorStreamFactory factory = new CompressorStreamFactory(true, XZ_KILOBYTES);
    try (InputStream unpacked =
        factory.createCompressorInputStream(
            new ByteArrayInputStream(bytes),
            Set.of(
                CompressorStreamFactory.GZIP,
                CompressorStreamFactory.XZ,
                CompressorStreamFactory.BZIP2))) {
      return limited(unpacked);
    } catch (IOException failure) {
      if (failure instanceof CompressorException && failure.getCause() == null) {
        return bytes;
      }
      throw new InputException(
          "the compressed data is damaged or cut short; compress the file again");
    }
  }

  public static Text decode(byte[] bytes) {
    Text decoded = characters(bytes);
    String text = decoded.content();
    if (text.indexOf('\0') >= 0) {
      throw new InputException("this is not a text file (it holds zero bytes); save it as UTF-8");
    }
    int start = 0;
    while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    // Control-Z ends files that old DOS programs wrote.
    int end = text.endsWith("\u001a") ? text.length() - 1 : text.length();
    return new Text(
        text.substring(start, end)
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', '\n'),
        decoded.isGuess());
  }

  private static byte[] limited(InputStream input) throws IOException {
    byte[] bytes = input.readNBytes(MAXIMUM_BYTES);
    if (input.read() >= 0) {
      throw tooLarge();
    }
    return bytes;
  }

  private static InputException tooLarge() {
    return new InputException(
        "the text is larger than the limit of " + (MAXIMUM_BYTES >> 20) + " MB; split it");
  }

  private static Text characters(byte[] bytes) {
    Optional<Charset> marked = marked(bytes);
    Charset charset = marked.orElseGet(() -> unmarked(bytes));
    try {
      return new Text(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), false);
    } catch (CharacterCodingException invalid) {
      if (charset.equals(StandardCharsets.UTF_8) && marked.isEmpty()) {
        return new Text(guess(bytes), true);
      }
      throw new InputException(
          "the file starts as " + charset + " but is damaged or cut short; save it again as UTF-8");
    }
  }

  /**
   * UTF-8 with a few stray bytes, or else a code page. Keywords and numbers are ASCII in all of
   * them.
   */
  private static String guess(byte[] bytes) {
    String lenient = new String(bytes, StandardCharsets.UTF_8);
    long stray = lenient.chars().filter(character -> character == 0xFFFD).count();
    long sound = lenient.chars().filter(character -> character > 0x7F).count() - stray;
    return sound > 2 * stray ? lenient : new String(bytes, Charset.forName("windows-1252"));
  }

  private static Optional<Charset> marked(byte[] bytes) {
    try (BOMInputStream input =
        BOMInputStream.builder()
            .setByteArray(bytes)
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get()) {
      return Optional.ofNullable(input.getBOMCharsetName()).map(Charset::forName);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /**
   * Without a mark, UTF-16 shows as a zero in every other byte. The libraries that would tell are
   * larger than all of Boxcup.
   */
  private static Charset unmarked(byte[] bytes) {
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    int[] zeros = new int[2];
    for (int index = 0; index < sample; index++) {
      zeros[index % 2] += bytes[index] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > sample / 4) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
