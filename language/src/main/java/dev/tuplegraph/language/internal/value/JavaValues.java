package dev.tuplegraph.language.internal.value;

import dev.tuplegraph.core.U64;
import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.language.PathValue;
import dev.tuplegraph.language.RelationshipValue;
import dev.tuplegraph.language.internal.temporal.TemporalText;
import dev.tuplegraph.language.internal.temporal.Temporals;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.mapping.RecordMapper;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a caller's parameter, or a column's value, into a value of the language. */
public final class JavaValues {
  private final UnaryOperator<Object> other;
  private final SizeBudget budget = new SizeBudget();

  private JavaValues(UnaryOperator<Object> other) {
    this.other = other;
  }

  /**
   * Lists and maps are copied.
   *
   * @param other converts a reference, node, relationship or path, and anything of an unknown
   *     class; if it returns its argument, the value is refused
   */
  public static @Nullable Object toLanguage(@Nullable Object value, UnaryOperator<Object> other) {
    if (value == null) {
      return null;
    }
    Object scalar = scalar(value);
    return scalar != null ? scalar : new JavaValues(other).composite(value, 1);
  }

  private @Nullable Object convert(@Nullable Object value, int depth) {
    budget.addShallow(value);
    if (value == null) {
      return null;
    }
    Object scalar = scalar(value);
    return scalar != null ? scalar : composite(value, depth);
  }

  /** Null if the value is no scalar. */
  private static @Nullable Object scalar(Object value) {
    if (value instanceof String
        || value instanceof Long
        || value instanceof Double
        || value instanceof Boolean) {
      return value;
    } else if (value instanceof Number number) {
      return number(number);
    } else if (value instanceof Instant instant) {
      return Temporals.fromEpoch(instant.getEpochSecond(), instant.getNano());
    } else if (TemporalText.function(value) != null
        || value instanceof byte[]
        || value instanceof NodeId
        || value instanceof EdgeId
        || value instanceof PathId) {
      return value;
    } else if (value instanceof UUID
        || value instanceof Character
        || value instanceof CharSequence) {
      return value.toString();
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof OffsetDateTime time) {
      return time.toZonedDateTime();
    } else if (value instanceof Duration duration) {
      return DurationValue.of(0, 0, duration.getSeconds(), duration.getNano());
    } else if (value instanceof Period period) {
      return DurationValue.of(period.toTotalMonths(), period.get(ChronoUnit.DAYS), 0, 0);
    }
    return value instanceof U64 unsigned ? Numbers.narrow(unsigned.toBigInteger()) : null;
  }

  private static Object number(Number number) {
    if (number instanceof Integer
        || number instanceof Short
        || number instanceof Byte
        || number instanceof AtomicInteger
        || number instanceof AtomicLong) {
      return number.longValue();
    } else if (number instanceof BigDecimal decimal) {
      return ValueLimits.checkDigits(decimal);
    } else if (number instanceof BigInteger integer) {
      return Numbers.narrow(integer);
    }
    return number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
  }

  private @Nullable Object composite(Object value, int depth) {
    if (value instanceof NodeRef
        || value instanceof NodeValue
        || value instanceof RelationshipValue
        || value instanceof PathValue) {
      return ask(value);
    }
    ValueLimits.checkDepth(depth);
    if (value instanceof Collection<?> elements) {
      return list(elements.size(), elements.iterator(), depth);
    } else if (value instanceof Map<?, ?> entries) {
      return map(entries, depth);
    } else if (value instanceof Row || value instanceof Record) {
      return map(RecordMapper.toRow(value).toMap(), depth);
    } else if (value instanceof Optional<?> optional) {
      return convert(optional.orElse(null), depth + 1);
    } else if (value.getClass().isArray()) {
      int length = Array.getLength(value);
      return list(
          length,
          Stream.iterate(0, i -> i + 1).limit(length).map(i -> Array.get(value, i)).iterator(),
          depth);
    }
    return ask(value);
  }

  private Object ask(Object value) {
    Object answer = other.apply(value);
    if (answer == null || answer == value) {
      throw ValueErrors.type(
          "A query cannot use a "
              + value.getClass().getName()
              + "; pass a number, string, boolean, temporal value, list, map or record");
    }
    return answer;
  }

  private List<?> list(int size, Iterator<?> elements, int depth) {
    ValueLimits.checkListSize(size);
    List<@Nullable Object> list = new ArrayList<>(size);
    while (elements.hasNext()) {
      list.add(convert(elements.next(), depth + 1));
    }
    return Collections.unmodifiableList(list);
  }

  private Map<String, ?> map(Map<?, ?> entries, int depth) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      if (entry.getKey() == null || !(scalar(entry.getKey()) instanceof String key)) {
        throw ValueErrors.type(
            "A map's keys must be strings, but one is " + ValueText.of(entry.getKey()));
      }
      budget.addShallow(key);
      map.put(key, convert(entry.getValue(), depth + 1));
    }
    return Collections.unmodifiableMap(map);
  }
}
