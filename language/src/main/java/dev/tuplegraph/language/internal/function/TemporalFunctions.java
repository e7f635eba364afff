package dev.tuplegraph.language.internal.function;

import static dev.tuplegraph.language.internal.function.FunctionTable.TEXT;
import static dev.tuplegraph.language.internal.function.FunctionTable.WHOLE;

import dev.tuplegraph.language.internal.temporal.Between;
import dev.tuplegraph.language.internal.temporal.Durations;
import dev.tuplegraph.language.internal.temporal.TemporalType;
import dev.tuplegraph.language.internal.temporal.Temporals;
import dev.tuplegraph.language.internal.temporal.Truncation;
import dev.tuplegraph.language.internal.value.ValueKind;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Functions that make dates, times and durations. Only {@code realtime} reads the clock anew. */
final class TemporalFunctions {
  private static final Set<ValueKind> MOMENT =
      Set.of(
          ValueKind.DATE,
          ValueKind.LOCAL_TIME,
          ValueKind.TIME,
          ValueKind.LOCAL_DATETIME,
          ValueKind.DATETIME);
  private static final Set<ValueKind> TEXT_OR_MAP = Set.of(ValueKind.STRING, ValueKind.MAP);

  private TemporalFunctions() {}

  static void addTo(FunctionTable table) {
    add(table, TemporalType.DATE, ValueKind.DATE);
    add(table, TemporalType.LOCAL_TIME, ValueKind.LOCAL_TIME);
    add(table, TemporalType.TIME, ValueKind.TIME);
    add(table, TemporalType.LOCAL_DATETIME, ValueKind.LOCAL_DATETIME);
    add(table, TemporalType.DATETIME, ValueKind.DATETIME);
    table
        .declare("timestamp", ValueKind.INTEGER)
        .strict((a, context) -> context.now().toEpochMilli());
    table
        .declare("datetime.fromEpoch", ValueKind.DATETIME, WHOLE, WHOLE)
        .strict((a, context) -> Temporals.fromEpoch((Long) a[0], (Long) a[1]));
    table
        .declare("datetime.fromEpochMillis", ValueKind.DATETIME, WHOLE)
        .unary(millis -> Temporals.fromEpochMillis((Long) millis));
    table
        .declare(
            "duration",
            ValueKind.DURATION,
            Set.of(ValueKind.STRING, ValueKind.MAP, ValueKind.DURATION))
        .unary(Durations::from);
    add(table, "duration.between", Between.ALL_UNITS);
    add(table, "duration.inMonths", Between.MONTHS);
    add(table, "duration.inDays", Between.DAYS);
    add(table, "duration.inSeconds", Between.SECONDS);
  }

  private static void add(FunctionTable table, TemporalType type, ValueKind result) {
    String name = type.function();
    Set<ValueKind> sources = new HashSet<>(MOMENT);
    sources.addAll(TEXT_OR_MAP);
    table
        .declare(name, result, Set.copyOf(sources))
        .requiring(0)
        .strict(
            (a, context) ->
                a.length == 0
                    ? Temporals.at(type, context.now(), null)
                    : Temporals.from(type, a[0], context.now()));
    for (String clock : List.of(".transaction", ".statement")) {
      table
          .declare(name + clock, result, TEXT_OR_MAP)
          .requiring(0)
          .strict((a, context) -> Temporals.at(type, context.now(), a.length == 0 ? null : a[0]));
    }
    table
        .declare(name + ".realtime", result, TEXT_OR_MAP)
        .requiring(0)
        .unstable()
        .strict((a, context) -> Temporals.at(type, Instant.now(), a.length == 0 ? null : a[0]));
    table
        .declare(name + ".truncate", result, TEXT, MOMENT, Set.of(ValueKind.MAP))
        .requiring(1)
        .strict(
            (a, context) ->
                Truncation.truncate(
                    type,
                    (String) a[0],
                    a.length > 1 ? a[1] : Temporals.at(type, context.now(), null),
                    a.length > 2 ? (Map<?, ?>) a[2] : Map.of(),
                    context.now()));
  }

  private static void add(FunctionTable table, String name, Between between) {
    table
        .declare(name, ValueKind.DURATION, MOMENT, MOMENT)
        .strict((a, context) -> between.measure(a[0], a[1]));
  }
}
