package dev.tuplegraph.cli.internal.output;

import java.util.HexFormat;

/** Spells out the characters that would act on a terminal or reorder what it shows. */
public final class SafeText {
  private SafeText() {}

  /** Returns the text on one line. The escapes are JSON's, so JSON text keeps its meaning. */
  public static String of(String text) {
    return escape(text, false);
  }

  /** Like {@link #of}, but leaves tabs and line ends alone. */
  static String keepingLayout(String text) {
    return escape(text, true);
  }

  private static String escape(String text, boolean keepLayout) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      boolean layout = c == '\t' || c == '\n' || (c == '\r' && text.startsWith("\n", i + 1));
      if (!acts(c) || (keepLayout && layout)) {
        safe.appendCodePoint(c);
      } else {
        safe.append(
            switch (c) {
              case '\n' -> "\\n";
              case '\r' -> "\\r";
              case '\t' -> "\\t";
              default -> "\\u" + HexFormat.of().toHexDigits((char) c);
            });
      }
    }
    return safe.toString();
  }

  private static boolean acts(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069)
        || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE);
  }
}
