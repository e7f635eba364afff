package dev.tuplegraph.cli.internal.input;

import java.io.IOException;
import java.io.Reader;

/**
 * Hands out text no more than one line per read. A parser that fails has then seen nothing of the
 * next line, so a new parser can go on from there.
 */
final class LineFeed extends Reader {
  private final Reader text;
  private final char[] buffer = new char[1 << 13];
  private final StringBuilder line = new StringBuilder();
  private int next;
  private int end;
  private long number;
  private char last = '\n';

  LineFeed(Reader text, long linesBefore) {
    this.text = text;
    this.number = linesBefore;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    } else if (!fill()) {
      return -1;
    }
    if (last == '\n' || (last == '\r' && buffer[next] != '\n')) {
      line.setLength(0);
      number++;
    }
    int start = next;
    int limit = Math.min(end, start + length);
    do {
      last = buffer[next++];
    } while (next < limit && !atLineEnd());
    System.arraycopy(buffer, start, into, offset, next - start);
    line.append(buffer, start, next - start - (atLineEnd() ? 1 : 0));
    return next - start;
  }

  /** The number of the line that was read last, in whole or in part. */
  long number() {
    return number;
  }

  /** Passes over the rest of that line, and returns all of it without its ending. */
  String finishLine() throws IOException {
    char[] skipped = new char[256];
    while (fill() && (!atLineEnd() || (last == '\r' && buffer[next] == '\n'))) {
      if (read(skipped, 0, skipped.length) < 0) {
        break;
      }
    }
    return line.toString();
  }

  private boolean atLineEnd() {
    return last == '\n' || last == '\r';
  }

  private boolean fill() throws IOException {
    if (next == end) {
      next = 0;
      end = Math.max(0, text.read(buffer));
    }
    return next < end;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
