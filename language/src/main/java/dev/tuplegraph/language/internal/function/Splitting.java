package dev.tuplegraph.language.internal.function;

import dev.tuplegraph.language.internal.value.TextSearch;
import dev.tuplegraph.language.internal.value.ValueErrors;
import dev.tuplegraph.language.internal.value.ValueLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The functions {@code split()} and {@code replace()}, whose results can far outgrow their input.
 */
final class Splitting {
  private Splitting() {}

  /** An empty string is found before and after every code point. */
  static String replace(String text, String sought, String replacement) {
    if (sought.isEmpty()) {
      ValueLimits.checkTextLength(
          text.length() + (text.codePointCount(0, text.length()) + 1L) * replacement.length());
      StringBuilder result = new StringBuilder(replacement);
      text.codePoints().forEach(each -> result.appendCodePoint(each).append(replacement));
      return result.toString();
    }
    TextSearch search = new TextSearch(sought);
    StringBuilder result = new StringBuilder();
    int from = 0;
    for (int at = search.next(text, 0); at >= 0; at = search.next(text, from)) {
      ValueLimits.checkTextLength((long) result.length() + (at - from) + replacement.length());
      result.append(text, from, at).append(replacement);
      from = at + sought.length();
    }
    if (from == 0) {
      return text;
    }
    ValueLimits.checkTextLength((long) result.length() + (text.length() - from));
    return result.append(text, from, text.length()).toString();
  }

  /**
   * Cuts at each delimiter, and at the first listed of those that start together. An empty one cuts
   * between code points, and a null one makes the result null.
   */
  static @Nullable List<String> split(String text, List<?> given, CallContext context) {
    ValueLimits.checkListSize(given.size());
    List<Delimiter> delimiters = new ArrayList<>();
    for (Object each : given) {
      if (each == null) {
        return null;
      }
      if (!(each instanceof String delimiter)) {
        throw ValueErrors.expected("Each delimiter of split()", "a string", each);
      }
      if (delimiter.length() <= text.length()) {
        delimiters.add(new Delimiter(delimiter));
      }
    }
    List<String> pieces = new ArrayList<>();
    int from = 0;
    while (true) {
      int at = Integer.MAX_VALUE;
      int length = 0;
      for (Delimiter delimiter : delimiters) {
        if (delimiters.size() > 1) {
          context.check();
        }
        int next = delimiter.next(text, from);
        if (next < at) {
          at = next;
          length = delimiter.text.length();
        }
      }
      ValueLimits.checkListSize(pieces.size() + 1L);
      pieces.add(text.substring(from, Math.min(at, text.length())));
      if (at == Integer.MAX_VALUE) {
        return Collections.unmodifiableList(pieces);
      }
      from = at + length;
    }
  }

  /** It remembers where it next occurs, so that the text is not searched again for each piece. */
  private static final class Delimiter {
    private final String text;
    private @Nullable TextSearch search;
    private int next = -1;

    Delimiter(String text) {
      this.text = text;
    }

    /** {@link Integer#MAX_VALUE} if it does not occur again. */
    int next(String within, int from) {
      if (text.isEmpty()) {
        int after = from < within.length() ? within.offsetByCodePoints(from, 1) : from;
        return after < within.length() ? after : Integer.MAX_VALUE;
      }
      if (next < from) {
        search = search != null ? search : new TextSearch(text);
        int found = search.next(within, from);
        next = found < 0 ? Integer.MAX_VALUE : found;
      }
      return next;
    }
  }
}
