package dev.tuplegraph.cli.internal.cell;

import dev.tuplegraph.cli.internal.input.Headings;
import dev.tuplegraph.cli.internal.input.ReadOptions.DateOrder;
import dev.tuplegraph.cli.internal.input.ReadOptions.DecimalMark;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the values of one column have in common, and the type that this suggests. */
public final class ColumnSurvey {
  /** Postal codes and phone numbers, which would lose their first character as numbers. */
  private static final Pattern CODE = Pattern.compile("-?0\\d.*|\\+\\d++");

  /** A column of nothing but 555 123 456 or 192.168.100.200 holds no amounts. */
  private static final Pattern GROUPED = Pattern.compile("\\d++((\\h\\d++)++|(\\.\\d++){2,}+)");

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum(me)?:?");

  private static final Set<String> FLAGS = Set.of("true", "false", "yes", "no");

  private enum Kind {
    BOOLEAN,
    NUMBER,
    DATE,
    TEXT,
    NESTED
  }

  final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
  final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);

  private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);
  private final NumberSurvey withPoint = new NumberSurvey();
  private final NumberSurvey withComma = new NumberSurvey();
  private boolean onlyGrouped = true;
  private @Nullable String firstText;
  private boolean hasTime;
  private boolean onlyNo = true;
  private boolean typed;

  ColumnSurvey() {}

  void see(@Nullable Object value, long line, boolean fromJson) {
    typed = fromJson;
    if (value == null || (!fromJson && value.toString().isBlank())) {
      return;
    }
    if (!fromJson
        && counts.size() == 1
        && counts.containsKey(Kind.NUMBER)
        && isTotal(value.toString())) {
      return;
    }
    Kind kind = kind(value);
    counts.merge(kind, 1L, Long::sum);
    if (kind == Kind.TEXT && firstText == null) {
      firstText = "line " + line + " holds '" + value + "'";
    }
  }

  /** The label of a totals row must not turn numbers into text: it is then refused as a bad row. */
  private static boolean isTotal(String text) {
    return Character.isLetter(text.charAt(0)) && TOTAL.matcher(text).matches();
  }

  private Kind kind(Object value) {
    if (value instanceof String text) {
      return kindOfText(Headings.trim(text));
    }
    if (value instanceof Number) {
      BigDecimal number = new BigDecimal(value.toString());
      seeNumber(new NumberText(number, number), "");
      return Kind.NUMBER;
    }
    onlyNo = false;
    return value instanceof Boolean ? Kind.BOOLEAN : Kind.NESTED;
  }

  private Kind kindOfText(String text) {
    NumberText number = NumberText.of(text);
    if (number != null) {
      if (number.proves() != null) {
        marks.add(number.proves());
      }
      if (typed || CODE.matcher(text).matches()) {
        return Kind.TEXT;
      }
      seeNumber(number, text);
      return Kind.NUMBER;
    }
    if (!typed && text.length() <= 5 && FLAGS.contains(text.toLowerCase(Locale.ROOT))) {
      onlyNo &= text.equalsIgnoreCase("no");
      return Kind.BOOLEAN;
    }
    DateText date = DateText.of(text);
    if (date == null || !date.exists()) {
      return Kind.TEXT;
    }
    if (date.proves() != null) {
      orders.add(date.proves());
    }
    hasTime |= date.time() != null;
    // 1.2.10 is more often a version than a date.
    return date.shortYear() && text.contains(".") ? Kind.TEXT : Kind.DATE;
  }

  private void seeNumber(NumberText number, String text) {
    withPoint.see(Objects.requireNonNullElseGet(number.withPoint(), number::value));
    withComma.see(Objects.requireNonNullElseGet(number.withComma(), number::value));
    onlyGrouped = onlyGrouped && GROUPED.matcher(text).matches();
  }

  boolean isNumeric() {
    return count(Kind.NUMBER) > count(Kind.TEXT);
  }

  /** Returns the narrowest type that keeps every value, under the decimal mark if one is given. */
  public ColumnType<?> type(@Nullable DecimalMark given) {
    boolean comma =
        given != null
            ? given == DecimalMark.COMMA
            : !marks.contains(DecimalMark.POINT) && !marks.isEmpty();
    if (counts.size() != 1) {
      boolean allStrings = !typed || EnumSet.of(Kind.DATE, Kind.TEXT).containsAll(counts.keySet());
      return allStrings ? Types.STRING : Types.JSON;
    }
    return switch (counts.keySet().iterator().next()) {
      case BOOLEAN -> onlyNo ? Types.STRING : Types.BOOLEAN; // NO alone is Norway.
      case NUMBER -> onlyGrouped ? Types.STRING : (comma ? withComma : withPoint).type(typed);
      case DATE -> hasTime ? Types.DATETIME : Types.DATE;
      case TEXT -> Types.STRING;
      case NESTED -> Types.JSON;
    };
  }

  /** Headings the first value that keeps a column of mostly numbers or dates from being one. */
  public @Nullable String oddValue() {
    return count(Kind.NUMBER) + count(Kind.DATE) > count(Kind.TEXT) ? firstText : null;
  }

  private long count(Kind kind) {
    return counts.getOrDefault(kind, 0L);
  }
}
