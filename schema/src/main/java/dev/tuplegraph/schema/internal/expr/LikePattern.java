package dev.tuplegraph.schema.internal.expr;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A compiled {@code like} pattern. The runs between percent signs are found left to right by a
 * bit-parallel search that never steps back, so a match costs at most one step per character of the
 * text and 64 characters of the pattern.
 */
public final class LikePattern {
  private static final int MAX_LENGTH = 8192;
  private static final int ANY = -1;

  private final String source;
  private final boolean ignoresCase;
  private final List<Run> runs = new ArrayList<>();

  private LikePattern(String source, boolean ignoresCase) {
    this.source = source;
    this.ignoresCase = ignoresCase;
    int[] points = source.codePoints().toArray();
    int[] run = new int[points.length];
    int size = 0;
    for (int i = 0; i < points.length; i++) {
      if (points[i] == '%') {
        runs.add(new Run(Arrays.copyOf(run, size)));
        size = 0;
      } else if (points[i] == '_') {
        run[size++] = ANY;
      } else if (points[i] == '\\' && ++i == points.length) {
        throw new InvalidInputException(
            "The pattern " + this + " ends in a backslash; double it to match a backslash");
      } else {
        run[size++] = canonical(points[i]);
      }
    }
    runs.add(new Run(Arrays.copyOf(run, size)));
  }

  public static LikePattern of(String pattern, boolean ignoresCase) {
    if (Require.given(pattern, "A like pattern").length() > MAX_LENGTH) {
      throw new LimitExceededException(
          "A like pattern has " + pattern.length() + " characters; the limit is " + MAX_LENGTH);
    }
    return new LikePattern(pattern, ignoresCase);
  }

  public boolean ignoresCase() {
    return ignoresCase;
  }

  /** The text that every match starts with, folded if the pattern ignores case. */
  public String prefix() {
    int[] first = runs.get(0).points;
    int length = 0;
    while (length < first.length && first[length] != ANY) {
      length++;
    }
    return new String(first, 0, length);
  }

  /** Whether the pattern has no wildcard. */
  public boolean isLiteral() {
    return runs.size() == 1 && Arrays.stream(runs.get(0).points).noneMatch(point -> point == ANY);
  }

  public boolean matches(String text) {
    int at = matchAt(runs.get(0), text, 0);
    int last = runs.size() - 1;
    if (last == 0) {
      return at == text.length();
    }
    for (int i = 1; i < last && at >= 0; i++) {
      at = find(runs.get(i), text, at);
    }
    int start = text.length();
    for (int left = runs.get(last).points.length; left > 0; left--) {
      if (start == 0) {
        return false;
      }
      start -= Character.charCount(text.codePointBefore(start));
    }
    return at >= 0 && start >= at && matchAt(runs.get(last), text, start) >= 0;
  }

  /** Returns the end of a match that starts at {@code from}, or -1. */
  private int matchAt(Run run, String text, int from) {
    int at = from;
    for (int expected : run.points) {
      if (at == text.length()) {
        return -1;
      }
      int point = text.codePointAt(at);
      if (expected != ANY && expected != canonical(point)) {
        return -1;
      }
      at += Character.charCount(point);
    }
    return at;
  }

  /** Returns the end of the first match at or after {@code from}, or -1. */
  private int find(Run run, String text, int from) {
    int last = run.points.length - 1;
    if (last < 0) {
      return from;
    }
    // Bit i is set while the first i + 1 characters of the run match the text read so far.
    long[] alive = new long[run.wildcards.length];
    for (int at = from; at < text.length(); ) {
      int point = text.codePointAt(at);
      at += Character.charCount(point);
      long[] accepts = run.accepting(canonical(point));
      long carry = 1;
      for (int word = 0; word < alive.length; word++) {
        long before = alive[word];
        alive[word] = (before << 1 | carry) & accepts[word];
        carry = before >>> 63;
      }
      if ((alive[last / 64] >>> (last % 64) & 1) != 0) {
        return at;
      }
    }
    return -1;
  }

  private int canonical(int point) {
    // Unicode folds the Turkish dotted and dotless i to themselves.
    boolean folds = ignoresCase && point != 'İ' && point != 'ı';
    return folds ? Character.toLowerCase(Character.toUpperCase(point)) : point;
  }

  @Override
  public String toString() {
    return ValueText.of(source);
  }

  /** The characters between two percent signs, and for each the positions that accept it. */
  private static final class Run {
    final int[] points;
    final long[] wildcards;
    private final int[] alphabet;
    private final long[][] positions;

    Run(int[] points) {
      this.points = points;
      alphabet = Arrays.stream(points).distinct().sorted().toArray();
      wildcards = new long[points.length / 64 + 1];
      for (int i = 0; i < points.length; i++) {
        wildcards[i / 64] |= points[i] == ANY ? 1L << (i % 64) : 0;
      }
      positions = new long[alphabet.length][];
      Arrays.setAll(positions, letter -> wildcards.clone());
      for (int i = 0; i < points.length; i++) {
        accepting(points[i])[i / 64] |= 1L << (i % 64);
      }
    }

    long[] accepting(int point) {
      int letter = Arrays.binarySearch(alphabet, point);
      return letter < 0 ? wildcards : positions[letter];
    }
  }
}
