package dev.tuplegraph.language.internal.value;

import org.jspecify.annotations.Nullable;

/** Finds one string in others, in time that is linear however both repeat themselves. */
public final class TextSearch {
  /** Up to here the JDK's search is quicker, and its worst case is harmless. */
  private static final int SHORT = 64;

  private final String sought;

  /** For each prefix of a long string, the length of the longest shorter one that ends it. */
  private final int @Nullable [] borders;

  public TextSearch(String sought) {
    this.sought = sought;
    this.borders = sought.length() <= SHORT ? null : borders(sought);
  }

  static boolean contains(String text, String sought) {
    return sought.length() <= SHORT
        ? text.contains(sought)
        : sought.length() <= text.length() && new TextSearch(sought).next(text, 0) >= 0;
  }

  /** As {@link String#indexOf(String, int)}. */
  public int next(String text, int from) {
    if (borders == null) {
      return text.indexOf(sought, from);
    }
    int matched = 0;
    for (int i = from; i < text.length(); i++) {
      matched = extend(sought, borders, matched, text.charAt(i));
      if (matched == sought.length()) {
        return i + 1 - matched;
      }
    }
    return -1;
  }

  private static int[] borders(String sought) {
    int[] borders = new int[sought.length()];
    for (int i = 1; i < borders.length; i++) {
      borders[i] = extend(sought, borders, borders[i - 1], sought.charAt(i));
    }
    return borders;
  }

  private static int extend(String sought, int[] borders, int matched, char next) {
    int length = matched;
    while (length > 0 && sought.charAt(length) != next) {
      length = borders[length - 1];
    }
    return sought.charAt(length) == next ? length + 1 : 0;
  }
}
