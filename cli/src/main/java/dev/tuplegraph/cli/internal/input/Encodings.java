package dev.tuplegraph.cli.internal.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tuplegraph.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Finds the encoding of a file, and makes sure that all of the file is in it. */
final class Encodings {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private Encodings() {}

  static Charset detect(Source source, @Nullable Charset given) throws IOException {
    byte[] head;
    try (InputStream in = source.open()) {
      head = in.readNBytes(512);
    }
    String magic = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (magic.equals("504b0304") || magic.equals("d0cf11e0")) {
      throw new InvalidInputException(
          source.name() + " is a spreadsheet or zip file, not text. Save it as CSV, or unzip it");
    }
    Charset known = given != null ? given : marked(magic, head);
    Scan scan = scan(source, known != null ? known : UTF_8);
    if (scan.badLine == 0) {
      return known != null ? known : UTF_8;
    }
    if (known == null && scan.beyondAscii == 0 && scan(source, WINDOWS_1252).readsAsWestern()) {
      return WINDOWS_1252;
    }
    throw new InvalidInputException(
        source.name()
            + ", line "
            + scan.badLine
            + ": the text is not valid "
            + (known != null ? known : "UTF-8, and the file does not read as Windows-1252")
            + ". Save it as UTF-8, or for import name its encoding, as in --encoding windows-1251");
  }

  /** Goes by a byte-order mark, or by the zero bytes that UTF-16 has beside ASCII letters. */
  private static @Nullable Charset marked(String magic, byte[] head) {
    if (magic.startsWith("efbbbf")) {
      return UTF_8;
    } else if (magic.equals("fffe0000") || magic.equals("0000feff")) {
      return Charset.forName("UTF-32");
    } else if (magic.startsWith("fffe") || mostlyZero(head, 1)) {
      return UTF_16LE;
    }
    return magic.startsWith("feff") || mostlyZero(head, 0) ? UTF_16BE : null;
  }

  private static boolean mostlyZero(byte[] head, int parity) {
    int surplus = 0;
    for (int i = 0; i < head.length; i++) {
      surplus += head[i] != 0 ? 0 : i % 2 == parity ? 1 : -1;
    }
    return surplus > head.length / 6;
  }

  private static Scan scan(Source source, Charset charset) throws IOException {
    Scan scan = new Scan();
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    CharBuffer chars = CharBuffer.allocate(2 * bytes.capacity());
    try (InputStream in = source.open()) {
      for (boolean end = false; !end; bytes.compact()) {
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        end = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
        CoderResult result;
        do {
          result = decoder.decode(bytes, chars.clear(), end);
          scan.accept(chars.array(), chars.position());
          if (result.isError()) {
            scan.badLine = scan.badLine == 0 ? scan.line : scan.badLine;
            bytes.position(bytes.position() + result.length());
          }
        } while (!result.isUnderflow());
      }
    }
    return scan;
  }

  /** What one decoding of a whole file found. */
  private static final class Scan {
    /** In Windows-1252 these are rare, and in Shift JIS they start most characters. */
    private static final String UNLIKELY = "ƒ†‡ˆ";

    private static final int LONG_RUN = 4;

    long line = 1;
    long badLine;
    long beyondAscii;
    long unlikely;
    int run;
    char previous;

    void accept(char[] chars, int length) {
      for (int i = 0; i < length; i++) {
        char c = chars[i];
        if (c == '\r' || (c == '\n' && previous != '\r')) {
          line++;
        }
        previous = c;
        run = c < 0x80 ? 0 : run + 1;
        if (run > 0) {
          beyondAscii++;
          unlikely += run >= LONG_RUN || UNLIKELY.indexOf(c) >= 0 ? 1 : 0;
        }
      }
    }

    /** Western text has accents among ASCII letters; other scripts decode to long runs of them. */
    boolean readsAsWestern() {
      return badLine == 0 && unlikely * 20 <= beyondAscii;
    }
  }
}
