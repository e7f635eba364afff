package dev.tuplegraph.cli.internal.cell;

import static java.util.Objects.requireNonNull;

import dev.tuplegraph.cli.internal.input.ReadOptions.DecimalMark;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The two readings of a number as people write it. Each is null where the text does not allow it.
 *
 * @param withPoint the value if a point marks the fraction and commas group thousands
 * @param withComma the value if it is the other way round
 */
record NumberText(@Nullable BigDecimal withPoint, @Nullable BigDecimal withComma) {
  private static final int MAX_LENGTH = 2000;
  private static final Pattern POINT = form("\\.", ",");
  private static final Pattern COMMA = form(",", "\\.");
  private static final Pattern SPACES = Pattern.compile("[\\h'’]");

  private static Pattern form(String mark, String grouping) {
    String grouped = "[1-9]\\d{0,2}(?:(?:" + grouping + "\\d{3})++|(?: \\d{3})++)";
    return Pattern.compile(
        "[-+]?(?="
            + mark
            + "?\\d)(?:"
            + grouped
            + "|\\d*+)(?:"
            + mark
            + "\\d*+)?(?:[eE][-+]?\\d{1,4})?");
  }

  /** Returns null if the text is no number in either reading. */
  static @Nullable NumberText of(String text) {
    if (text.isEmpty() || text.length() > MAX_LENGTH || Character.isLetter(text.charAt(0))) {
      return null;
    }
    if (isSmallInteger(text)) {
      BigDecimal whole = BigDecimal.valueOf(Long.parseLong(text));
      return new NumberText(whole, whole);
    }
    String plain = SPACES.matcher(text).replaceAll(" ").replace('−', '-');
    String digits = plain.replace(" ", "");
    BigDecimal point =
        POINT.matcher(plain).matches() ? new BigDecimal(digits.replace(",", "")) : null;
    BigDecimal comma =
        COMMA.matcher(plain).matches()
            ? new BigDecimal(digits.replace(".", "").replace(',', '.'))
            : null;
    return point == null && comma == null ? null : new NumberText(point, comma);
  }

  /** Whether this is only ASCII digits, perhaps after a minus, and surely fits a long. */
  static boolean isSmallInteger(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    for (int i = start; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return text.length() > start && text.length() <= 18;
  }

  /** Whether the two readings differ, as they do for 1,234. */
  boolean ambiguous() {
    return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
  }

  /** The mark that this number proves its writer to use, if any. */
  @Nullable DecimalMark proves() {
    return withComma == null ? DecimalMark.POINT : withPoint == null ? DecimalMark.COMMA : null;
  }

  @Nullable BigDecimal value(DecimalMark mark) {
    return mark == DecimalMark.POINT ? withPoint : withComma;
  }

  /** The value of a number that is not ambiguous. */
  BigDecimal value() {
    return withPoint != null ? withPoint : requireNonNull(withComma);
  }
}
