package dev.tuplegraph.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import org.jline.utils.WCWidth;

/** Measures and breaks text by the cells that it takes on a terminal. */
public final class TextWidth {
  private TextWidth() {}

  public static int of(String text) {
    return text.codePoints().map(TextWidth::of).sum();
  }

  private static int of(int codePoint) {
    return Math.max(0, WCWidth.wcwidth(codePoint));
  }

  /** Breaks text into at least one line, after a space where one is near. Nothing is dropped. */
  static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    do {
      int end = endOfLine(text, start, width);
      lines.add(text.substring(start, end));
      start = end;
    } while (start < text.length());
    return lines;
  }

  private static int endOfLine(String text, int start, int width) {
    int cells = 0;
    int afterSpace = -1;
    for (int i = start; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      cells += of(c);
      if (cells > width && i > start) {
        return afterSpace < 0 ? i : afterSpace;
      }
      if (c == ' ' && cells > width / 2) {
        afterSpace = i + 1;
      }
    }
    return text.length();
  }
}
