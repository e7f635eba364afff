package dev.tuplegraph.cli.internal.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A source whose encoding is known. */
public final class TextFile {
  private final Source source;
  private final Charset charset;

  private TextFile(Source source, Charset charset) {
    this.source = source;
    this.charset = charset;
  }

  /** Detects the encoding unless it is given, and tells {@code notes} if that took a guess. */
  public static TextFile of(Source source, @Nullable Charset given, Consumer<String> notes) {
    try {
      Charset charset = Encodings.detect(source, given);
      if (given == null && charset.equals(Encodings.WINDOWS_1252)) {
        notes.accept(source.name() + " is not UTF-8: reading it as Windows-1252 (see --encoding)");
      }
      return new TextFile(source, charset);
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  public Source source() {
    return source;
  }

  boolean isGuessed() {
    return charset.equals(Encodings.WINDOWS_1252);
  }

  /** Returns the text after the byte-order mark and the first {@code skip} lines. */
  BufferedReader open(long skip) throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(source.open(), charset));
    reader.mark(1);
    if (reader.read() != 0xfeff) {
      reader.reset();
    }
    long left = skip;
    while (left > 0 && reader.readLine() != null) {
      left--;
    }
    return reader;
  }

  /** Returns at most {@code length} characters, from after the first {@code skip} lines. */
  public String head(long skip, int length) {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[1 << 13];
    try (Reader reader = open(skip)) {
      for (int n = reader.read(buffer); n >= 0 && text.length() < length; n = reader.read(buffer)) {
        text.append(buffer, 0, Math.min(n, length - text.length()));
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
    return text.toString();
  }
}
