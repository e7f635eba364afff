package dev.tuplegraph.cli.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** The lines of a text that are not blank, as UTF-8 with no byte-order mark. */
public final class Utf8Lines extends InputStream {
  private final BufferedReader text;
  private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);

  /** Takes UTF-8 or UTF-16, as a shell or an editor may have saved it, and guesses no code page. */
  public Utf8Lines(Source source) throws IOException {
    TextFile file = TextFile.of(source, null, guess -> {});
    this.text = (file.isGuessed() ? TextFile.of(source, UTF_8, guess -> {}) : file).open(0);
  }

  @Override
  public int read() throws IOException {
    return fill() ? line.read() : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return length == 0 ? 0 : fill() ? line.read(bytes, offset, length) : -1;
  }

  private boolean fill() throws IOException {
    while (line.available() == 0) {
      String next = text.readLine();
      if (next == null) {
        return false;
      }
      if (!next.isBlank()) {
        line = new ByteArrayInputStream((next + "\n").getBytes(UTF_8));
      }
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
