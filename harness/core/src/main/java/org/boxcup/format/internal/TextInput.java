package org.boxcup.format.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.boxcup.InputException;
import org.tukaani.xz.XZInputStream;

/** The one place where bytes become text, for model, CSV and study files alike. */
public final class TextInput {
  /** The size limit, which applies after unzipping. */
  public static final int MAXIMUM_BYTES = 256 << 20;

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
    if (startsWith(bytes, 'P', 'K', 3, 4)) {
      throw new InputException(
          "this is a zip archive or a workbook; unpack it, or save it as plain text");
    }
    return bytes;
  }

  private static byte[] decompressed(byte[] bytes) {
    boolean gzip = startsWith(bytes, 0x1f, 0x8b);
    boolean xz = startsWith(bytes, 0xfd, '7', 'z', 'X', 'Z', 0);
    boolean bzip2 =
        startsWith(bytes, 'B', 'Z', 'h')
            && bytes.length > 4
            && (bytes[4] == 0x31 || bytes[4] == 0x17);
    if (!gzip && !xz && !bzip2) {
      return bytes;
    }
    InputStream packed = new ByteArrayInputStream(bytes);
    try (InputStream unpacked =
        gzip ? new GZIPInputStream(packed) : xz ? Archives.xz(packed) : Archives.bzip2(packed)) {
      return limited(unpacked);
    } catch (IOException damaged) {
      throw new InputException(
          "the "
              + (gzip ? "gzip" : xz ? "xz" : "bzip2")
              + " data is damaged or cut short; compress the file again");
    }
  }

  /** A class of their own keeps these libraries from being loaded for plain files. */
  private static final class Archives {
    /** Twice what xz needs at its highest preset. A damaged header could ask for gigabytes. */
    private static final int XZ_KILOBYTES = 130 << 10;

    static InputStream xz(InputStream packed) throws IOException {
      return new XZInputStream(packed, XZ_KILOBYTES);
    }

    static InputStream bzip2(InputStream packed) throws IOException {
      return new BZip2CompressorInputStream(packed, true);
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
    Charset charset = detect(bytes);
    try {
      return new Text(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), false);
    } catch (CharacterCodingException invalid) {
      if (charset.equals(StandardCharsets.UTF_8) && !startsWith(bytes, 0xef, 0xbb, 0xbf)) {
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

  private static Charset detect(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
      return StandardCharsets.UTF_16;
    }
    // Without a mark, UTF-16 shows as a zero in every other byte.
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

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length)
            .allMatch(index -> (bytes[index] & 0xff) == prefix[index]);
  }
}
