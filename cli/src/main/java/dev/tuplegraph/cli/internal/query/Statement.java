package dev.tuplegraph.cli.internal.query;

import dev.tuplegraph.cli.internal.output.SafeText;
import dev.tuplegraph.cli.internal.output.TextWidth;
import dev.tuplegraph.language.QueryException;

/** One statement or dot command of a script, and where it begins. Both numbers count from 1. */
public record Statement(String text, int line, int column) {
  /** The most characters of a long line that an error shows on each side of its place. */
  private static final int CONTEXT = 36;

  /** The error's place in the script, the reason, and the line with a caret under that place. */
  String explain(QueryException error, String reason) {
    String[] lines = text.split("\r?\n", -1);
    if (error.line() < 1 || error.line() > lines.length) {
      return reason;
    }
    int place = error.line() == 1 ? column + error.column() - 1 : error.column();
    String heading = "Line " + (line + error.line() - 1) + ", column " + place + ": ";
    return heading + reason + "\n" + excerpt(lines[error.line() - 1], error.column() - 1);
  }

  private static String excerpt(String line, int offset) {
    int[] characters = line.replace('\t', ' ').codePoints().toArray();
    int at = Math.max(0, Math.min(offset, characters.length));
    int from = Math.max(0, Math.min(at - CONTEXT, characters.length - 2 * CONTEXT));
    int to = Math.min(characters.length, from + 2 * CONTEXT);
    String before =
        SafeText.of((from > 0 ? "  ..." : "  ") + new String(characters, from, at - from));
    String after = SafeText.of(new String(characters, at, to - at));
    String rest = to < characters.length ? "..." : "";
    return before + after + rest + "\n" + " ".repeat(TextWidth.of(before)) + "^";
  }
}
