package dev.tuplegraph.language.internal.function;

import static dev.tuplegraph.language.internal.function.FunctionTable.TEXT;
import static dev.tuplegraph.language.internal.function.FunctionTable.WHOLE;

import dev.tuplegraph.language.internal.value.ValueErrors;
import dev.tuplegraph.language.internal.value.ValueKind;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntPredicate;

/** Functions of strings. Positions and lengths count code points. */
final class TextFunctions {
  private TextFunctions() {}

  static void addTo(FunctionTable table) {
    for (String name : List.of("char_length", "character_length")) {
      table.declare(name, ValueKind.INTEGER, TEXT).unary(text -> length((String) text));
    }
    table
        .declare("substring", ValueKind.STRING, TEXT, WHOLE, WHOLE)
        .requiring(2)
        .strict(
            (a, context) ->
                part(
                    (String) a[0],
                    count(a[1], "The start of substring()"),
                    a.length > 2 ? count(a[2], "The length of substring()") : Long.MAX_VALUE));
    table
        .declare("left", ValueKind.STRING, TEXT, WHOLE)
        .strict((a, context) -> part((String) a[0], 0, count(a[1], "The length of left()")));
    table
        .declare("right", ValueKind.STRING, TEXT, WHOLE)
        .strict(
            (a, context) ->
                part(
                    (String) a[0],
                    length((String) a[0]) - count(a[1], "The length of right()"),
                    Long.MAX_VALUE));
    table
        .declare("replace", ValueKind.STRING, TEXT, TEXT, TEXT)
        .strict((a, context) -> Splitting.replace((String) a[0], (String) a[1], (String) a[2]));
    table
        .declare("split", ValueKind.LIST, TEXT, Set.of(ValueKind.STRING, ValueKind.LIST))
        .strict(
            (a, context) ->
                Splitting.split(
                    (String) a[0], a[1] instanceof List<?> list ? list : List.of(a[1]), context));
    addTrim(table, "trim", true, true);
    addTrim(table, "btrim", true, true);
    addTrim(table, "ltrim", true, false);
    addTrim(table, "rtrim", false, true);
    for (String name : List.of("toLower", "lower")) {
      table
          .declare(name, ValueKind.STRING, TEXT)
          .strict((a, context) -> UnicodeForms.lowerCase((String) a[0], context));
    }
    for (String name : List.of("toUpper", "upper")) {
      table
          .declare(name, ValueKind.STRING, TEXT)
          .strict((a, context) -> UnicodeForms.upperCase((String) a[0], context));
    }
    table
        .declare("normalize", ValueKind.STRING, TEXT, TEXT)
        .requiring(1)
        .strict(
            (a, context) ->
                UnicodeForms.normalize(
                    (String) a[0], a.length > 1 ? (String) a[1] : "NFC", context));
    table
        .declare("randomUUID", ValueKind.STRING)
        .unstable()
        .strict((a, context) -> UUID.randomUUID().toString());
  }

  private static long length(String text) {
    return text.codePointCount(0, text.length());
  }

  private static long count(Object value, String subject) {
    long count = (Long) value;
    if (count < 0) {
      throw ValueErrors.value(subject + " must be 0 or more, but is " + count);
    }
    return count;
  }

  private static String part(String text, long start, long length) {
    int from = advance(text, 0, start);
    return text.substring(from, advance(text, from, length));
  }

  private static int advance(String text, int from, long codePoints) {
    if (codePoints >= text.length() - from) {
      return text.length();
    }
    int at = from;
    for (long i = 0; i < codePoints && at < text.length(); i++) {
      at += Character.charCount(text.codePointAt(at));
    }
    return at;
  }

  private static void addTrim(FunctionTable table, String name, boolean start, boolean end) {
    table
        .declare(name, ValueKind.STRING, TEXT, TEXT)
        .requiring(1)
        .strict(
            (a, context) ->
                trim(
                    (String) a[0],
                    a.length > 1 ? anyOf((String) a[1]) : Character::isWhitespace,
                    start,
                    end));
  }

  private static IntPredicate anyOf(String characters) {
    BitSet set = new BitSet();
    characters.codePoints().forEach(set::set);
    return set::get;
  }

  private static String trim(String text, IntPredicate unwanted, boolean start, boolean end) {
    int from = 0;
    int to = text.length();
    while (start && from < to && unwanted.test(text.codePointAt(from))) {
      from += Character.charCount(text.codePointAt(from));
    }
    while (end && from < to && unwanted.test(text.codePointBefore(to))) {
      to -= Character.charCount(text.codePointBefore(to));
    }
    return text.substring(from, to);
  }
}
