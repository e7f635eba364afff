package dev.tuplegraph.language.internal.parse;

import dev.tuplegraph.language.QueryException;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.neo4j.cypher.internal.parser.v5.Cypher5Lexer;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.NumberLiteralContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.StringLiteralContext;

/** Reads numbers and strings. */
final class LiteralReader {
  private static final Pattern FLOAT = Pattern.compile("[0-9]*+\\.?[0-9]*+([eE][+-]?[0-9]++)?");
  private static final Pattern LOOSE_UNDERSCORE = Pattern.compile("_(?!\\p{XDigit})");

  private LiteralReader() {}

  static Object number(NumberLiteralContext node) {
    Word digits = (Word) node.getStop();
    String sign = node.getStart().getType() == Cypher5Lexer.MINUS ? "-" : "";
    if (digits.getType() != Cypher5Lexer.DECIMAL_DOUBLE) {
      return integer(sign, digits);
    }
    String text = withoutUnderscores(digits);
    if (!FLOAT.matcher(text).matches()) {
      throw malformed(digits);
    }
    double value = Double.parseDouble(sign + text);
    if (Double.isInfinite(value)) {
      throw digits.error(
          digits.shown()
              + " is too large for a float, which ends near 1.8e308; write Infinity if that is meant");
    }
    return value;
  }

  /** A count of relationships or paths. */
  static int count(Token token) {
    Word digits = (Word) token;
    long count = integer("", digits);
    if (count > Integer.MAX_VALUE) {
      throw digits.error(digits.shown() + " is too large for a bound; leave it out to have none");
    }
    return (int) count;
  }

  private static long integer(String sign, Word word) {
    String text = withoutUnderscores(word);
    int radix =
        text.startsWith("0x") || text.startsWith("0X") ? 16 : text.startsWith("0o") ? 8 : 10;
    String digits = radix == 10 ? text : text.substring(2);
    if (digits.isEmpty()
        || !digits.chars().allMatch(c -> c < 128 && Character.digit(c, radix) >= 0)) {
      throw malformed(word);
    } else if (radix == 10 && digits.length() > 1 && digits.startsWith("0")) {
      throw word.error(
          word.shown() + " starts with a zero; take that out, or start an octal number with 0o");
    }
    try {
      return Long.parseLong(sign + digits, radix);
    } catch (NumberFormatException e) {
      throw word.error(
          word.shown()
              + " is too large for an integer of 64 bits; write it as a float or a string");
    }
  }

  private static String withoutUnderscores(Word word) {
    String text = word.getText();
    if (text.indexOf('_') >= 0 && LOOSE_UNDERSCORE.matcher(text).find()) {
      throw malformed(word);
    }
    return text.replace("_", "");
  }

  private static QueryException malformed(Word word) {
    return word.error(
        word.shown()
            + " is not a number; write one like 12, 1.5e3, 0x1F or 0o17, or put a name in backticks");
  }

  /** A backslash that starts no escape stands for itself, as regular expressions need. */
  static String string(StringLiteralContext node) {
    String text = node.getStart().getText();
    StringBuilder value = new StringBuilder(text.length());
    int next = 1;
    while (next < text.length() - 1) {
      char c = text.charAt(next++);
      if (c != '\\') {
        value.append(c);
        continue;
      }
      char escape = text.charAt(next++);
      int simple = "tbnrf'\"\\".indexOf(escape);
      int length = escape == 'u' ? 4 : escape == 'U' ? 8 : 0;
      if (simple >= 0) {
        value.append("\t\b\n\r\f'\"\\".charAt(simple));
      } else if (length > 0 && isCodePoint(text, next, length)) {
        value.appendCodePoint(HexFormat.fromHexDigits(text, next, next + length));
        next += length;
      } else if (escape == 'u') {
        throw ParseNodes.syntax(
            node,
            "This string has a \\u without four hexadecimal digits; add them, or write a backslash as \\\\");
      } else {
        value.append(c).append(escape);
      }
    }
    return value.toString();
  }

  private static boolean isCodePoint(String text, int start, int length) {
    return start + length < text.length()
        && text.substring(start, start + length).chars().allMatch(HexFormat::isHexDigit)
        && Character.isValidCodePoint(HexFormat.fromHexDigits(text, start, start + length));
  }
}
