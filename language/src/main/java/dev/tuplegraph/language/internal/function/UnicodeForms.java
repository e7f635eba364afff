package dev.tuplegraph.language.internal.function;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.language.internal.value.ValueErrors;
import dev.tuplegraph.language.internal.value.ValueLimits;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Changes of case and of normal form. The JDK takes quadratic time over some texts for both. */
final class UnicodeForms {
  private static final int PIECE = 1024;
  private static final int MAX_MARKS = 256;

  private UnicodeForms() {}

  static String lowerCase(String text, CallContext context) {
    return inPieces(text, piece -> piece.toLowerCase(Locale.ROOT), context);
  }

  static String upperCase(String text, CallContext context) {
    return inPieces(text, piece -> piece.toUpperCase(Locale.ROOT), context);
  }

  static String normalize(String text, String name, CallContext context) {
    Normalizer.Form form = form(name);
    checkMarks(text);
    // One character can become eighteen, so the length is tried out on pieces first.
    long length = 0;
    for (int from = 0; text.length() > PIECE && from < text.length(); from += PIECE) {
      context.check();
      length +=
          Normalizer.normalize(text.substring(from, Math.min(text.length(), from + PIECE)), form)
              .length();
      ValueLimits.checkTextLength(length);
    }
    return Normalizer.normalize(text, form);
  }

  private static Normalizer.Form form(String name) {
    for (Normalizer.Form form : Normalizer.Form.values()) {
      if (form.name().equalsIgnoreCase(name)) {
        return form;
      }
    }
    throw ValueErrors.value(
        "There is no normal form " + ValueText.of(name) + "; use NFC, NFD, NFKC or NFKD");
  }

  private static void checkMarks(String text) {
    int run = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      run = isMark(text.codePointAt(at)) ? run + 1 : 0;
      if (run > MAX_MARKS) {
        throw new LimitExceededException(
            "normalize() takes at most " + MAX_MARKS + " combining marks in a row; remove some");
      }
    }
  }

  /** The two halfwidth sound marks are letters that decompose into marks. */
  private static boolean isMark(int codePoint) {
    int type = Character.getType(codePoint);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || codePoint == 0xff9e
        || codePoint == 0xff9f;
  }

  private static String inPieces(String text, UnaryOperator<String> change, CallContext context) {
    if (text.length() <= PIECE) {
      return change.apply(text);
    }
    StringBuilder result = new StringBuilder();
    int from = 0;
    while (from < text.length()) {
      context.check();
      int to = endOfPiece(text, from);
      result.append(change.apply(text.substring(from, to)));
      ValueLimits.checkTextLength(result.length());
      from = to;
    }
    return result.toString();
  }

  /** After a space if there is one near, because a sigma's lower case depends on its word. */
  private static int endOfPiece(String text, int from) {
    if (text.length() - from <= PIECE) {
      return text.length();
    }
    int end = from + PIECE;
    for (int at = end; at > end - PIECE / 2; at--) {
      if (Character.isWhitespace(text.charAt(at - 1))) {
        return at;
      }
    }
    return Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end;
  }
}
