package dev.tuplegraph.language.internal.function;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.value.ValueErrors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a pattern before RE2/J does, which has no limits of its own. It refuses what would compile
 * to a huge program, and Java syntax that RE2 lacks or would silently read another way. Other
 * mistakes are left for RE2/J to report.
 */
final class RegexScreen {
  private static final int MAX_LENGTH = 10_000;
  private static final int MAX_SIZE = 10_000;
  private static final int MAX_DEPTH = 100;

  /** What a class such as {@code \p{L}} counts for, because each has its own table. */
  private static final int TABLE_SIZE = 50;

  /** RE2/J never finishes folding the case of these old Cyrillic letters. */
  private static final int FIRST_UNFOLDABLE = 0x1c80;

  private static final int LAST_UNFOLDABLE = 0x1c88;
  private static final int LAST_FOLDED = 0x1044f;

  private static final Pattern COUNT = Pattern.compile("\\{(0|[1-9]\\d*+)(?:,(0|[1-9]\\d*+)?)?}");
  private static final Pattern FLAGS = Pattern.compile("\\(\\?([a-zA-Z-]*+)([:)])");
  private static final Pattern LOOK_AROUND = Pattern.compile("\\(\\?(?:<?[=!]|>)");
  private static final Pattern HEX =
      Pattern.compile("\\\\(?:x\\{0*\\p{XDigit}{1,6}}|x\\p{XDigit}{2}|u\\p{XDigit}{4})");
  private static final Pattern TABLE = Pattern.compile("\\\\[pP](?:\\{[^}]*+}|.)");
  private static final Pattern NAMED_CLASS = Pattern.compile("\\[:\\^?[a-z]++:]");

  private final String source;
  private final Matcher matcher;
  private final StringBuilder out = new StringBuilder();
  private int at;
  private boolean ignoresCase;

  /** What is built once however often it is repeated. */
  private long tables;

  private RegexScreen(String source) {
    this.source = source;
    matcher = COUNT.matcher(source);
  }

  /** Returns the pattern as RE2/J is to be given it. */
  static String screened(String source) {
    if (source.length() > MAX_LENGTH) {
      throw new LimitExceededException(
          "A regular expression of "
              + source.length()
              + " characters is over the limit of "
              + MAX_LENGTH
              + "; shorten it");
    }
    RegexScreen screen = new RegexScreen(source);
    screen.sequence(0);
    return screen.out.toString();
  }

  /** Reads to the end of a group, and returns about how many instructions that takes. */
  private long sequence(int depth) {
    if (depth > MAX_DEPTH) {
      throw new LimitExceededException(
          "A regular expression's groups are nested deeper than the limit of "
              + MAX_DEPTH
              + "; flatten it");
    }
    long size = 0;
    long last = 0;
    while (at < source.length() && !(depth > 0 && skip(")"))) {
      if (looksAt(COUNT) || "*+?".indexOf(source.charAt(at)) >= 0) {
        long repeated = repeated(last);
        size += repeated - last;
        last = repeated;
      } else {
        long atom = atom(depth);
        size += atom;
        // A count after flags, or after an empty quotation, applies to what came before them.
        last = atom > 0 ? atom : last;
      }
      if (size + tables > MAX_SIZE) {
        throw new LimitExceededException(
            "With its repeats written out, the regular expression is over the limit of "
                + MAX_SIZE
                + " parts; use smaller counts, or * and +");
      }
    }
    return size;
  }

  private long repeated(long size) {
    long result = size + 2;
    if (looksAt(COUNT)) {
      String most = matcher.group(2) != null ? matcher.group(2) : matcher.group(1);
      result = (size + 1) * (most.length() > 5 ? MAX_SIZE : Math.max(1, Long.parseLong(most))) + 1;
      copyTo(matcher.end());
    } else {
      copyTo(at + 1);
    }
    if (source.startsWith("+", at)) {
      throw unsupported("possessive repeats such as a*+", "leave out the +");
    }
    skip("?");
    return result;
  }

  private long atom(int depth) {
    if (looksAt(LOOK_AROUND)) {
      throw unsupported(
          "look-ahead, look-behind or atomic groups", "join several tests with AND and NOT");
    } else if (looksAt(FLAGS)) {
      return flags() ? sequence(depth + 1) + 1 : 0;
    } else if (skip("(")) {
      skip("?");
      return sequence(depth + 1) + 3;
    } else if (skip("[")) {
      characterClass();
    } else if (skip("\\Q")) {
      int start = at;
      while (at < source.length() && !source.startsWith("\\E", at)) {
        int literal = plain();
        checkFolding(literal, literal);
      }
      int length = at - start;
      skip("\\E");
      return length;
    } else {
      int literal = character();
      checkFolding(literal, literal);
    }
    return 1;
  }

  /**
   * Whether the flags open a group. Java's {@code u} is dropped, since RE2 always folds Unicode.
   */
  private boolean flags() {
    String letters = matcher.group(1);
    boolean opens = matcher.group(2).equals(":");
    if (letters.contains("U")) {
      throw unsupported("the flag U", "use classes such as \\p{L}");
    }
    ignoresCase |= letters.contains("i");
    String kept = letters.replace("u", "");
    out.append("(?")
        .append(kept.endsWith("-") ? kept.substring(0, kept.length() - 1) : kept)
        .append(opens ? ':' : ')');
    at = matcher.end();
    return opens;
  }

  private void characterClass() {
    skip("^");
    int start = at;
    while (at < source.length() && !(at > start && skip("]"))) {
      if (looksAt(NAMED_CLASS)) {
        copyTo(matcher.end());
        continue;
      } else if (source.startsWith("[", at) || source.startsWith("&&", at)) {
        throw unsupported(
            "a class inside a class, or &&", "list the characters, and write a bracket as \\[");
      }
      int low = character();
      boolean range =
          low >= 0 && at + 1 < source.length() && source.charAt(at + 1) != ']' && skip("-");
      checkFolding(low, range ? character() : low);
    }
  }

  /** Reads a character or an escape, and returns its code point, or -1 for a class. */
  private int character() {
    if (source.charAt(at) != '\\' || at + 1 == source.length()) {
      return plain();
    } else if (looksAt(HEX)) {
      String digits = matcher.group().replaceAll("[^\\p{XDigit}]", "");
      out.append("\\x{").append(digits).append('}');
      at = matcher.end();
      return Integer.parseInt(digits, 16);
    } else if (looksAt(TABLE)) {
      tables += TABLE_SIZE;
      copyTo(matcher.end());
      return -1;
    }
    plain();
    int escaped = plain();
    if (escaped == 'k' || (escaped >= '1' && escaped <= '9')) {
      throw unsupported("back-references", "compare the parts with split() or substring()");
    } else if ("dDsSwW".indexOf(escaped) >= 0) {
      return -1;
    }
    // An escaped letter or digit stands for a control character.
    return escaped < 0x80 && Character.isLetterOrDigit(escaped) ? 0 : escaped;
  }

  private int plain() {
    int codePoint = source.codePointAt(at);
    copyTo(at + Character.charCount(codePoint));
    return codePoint;
  }

  /** RE2/J folds a range one character at a time, unless it covers all that have a case. */
  private void checkFolding(int low, int high) {
    if (!ignoresCase || (low <= 'A' && high >= LAST_FOLDED)) {
      return;
    } else if (low <= LAST_UNFOLDABLE && high >= FIRST_UNFOLDABLE) {
      throw unsupported(
          "the characters U+1C80 to U+1C88 after (?i)",
          "leave them out of the range, or match toLower() of the text");
    }
    tables += Math.max(0, Math.min(high, LAST_FOLDED) - low) / 100;
  }

  private boolean looksAt(Pattern pattern) {
    return matcher.usePattern(pattern).region(at, source.length()).lookingAt();
  }

  private boolean skip(String expected) {
    boolean found = source.startsWith(expected, at);
    if (found) {
      copyTo(at + expected.length());
    }
    return found;
  }

  private void copyTo(int end) {
    out.append(source, at, end);
    at = end;
  }

  private static QueryException unsupported(String what, String mend) {
    return ValueErrors.value("A regular expression cannot have " + what + "; " + mend);
  }
}
