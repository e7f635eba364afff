package dev.tuplegraph.language.internal.syntax;

import dev.tuplegraph.language.QueryException;
import org.jspecify.annotations.Nullable;

/**
 * Where a part of a statement stands. All places are equal, so that two trees are equal if they say
 * the same.
 */
public final class Place {
  private final String source;
  private final int start;
  private final int end;

  /** The part is {@code source.substring(start, end)}. */
  public Place(String source, int start, int end) {
    this.source = source;
    this.start = start;
    this.end = end;
  }

  /** The part as it was written. */
  public String text() {
    return source.substring(start, end);
  }

  /** An error at this place. */
  public QueryException error(QueryException.Fault kind, String reason) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < start; i++) {
      char c = source.charAt(i);
      if (c == '\n' || (c == '\r' && !source.startsWith("\n", i + 1))) {
        line++;
        lineStart = i + 1;
      }
    }
    return new QueryException(kind, reason, line, source.codePointCount(lineStart, start) + 1);
  }

  /** The error, at this place unless it has one already. */
  public QueryException locate(QueryException error) {
    return error.line() > 0 ? error : error(error.fault(), error.reason());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Place;
  }

  @Override
  public int hashCode() {
    return 0;
  }

  @Override
  public String toString() {
    return text();
  }
}
