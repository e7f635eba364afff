package dev.tuplegraph.schema.internal.type;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.KeyForm;
import dev.tuplegraph.schema.Range;
import dev.tuplegraph.schema.SchemaException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Intervals of an ordered type, sorted by their lower and then their upper bound. */
public final class RangeType<T> extends BuiltInType<Range<T>> {
  private final ColumnType<T> bounds;
  private final KeyForm<Range<T>> form = KeyForm.of(this::toKey, this::fromKey);

  public RangeType(ColumnType<T> bounds) {
    super("range(" + bounds.name() + ")", Range.class);
    if (bounds.keyForm().isEmpty()) {
      throw new SchemaException(
          "The column type "
              + name()
              + " needs bounds that have an order, and "
              + bounds.name()
              + " has no key form");
    }
    this.bounds = bounds;
  }

  public ColumnType<T> bounds() {
    return bounds;
  }

  /** Takes a range, a pair of bounds, a map of the range's components, or interval notation. */
  @Override
  public Range<T> normalise(Object value) {
    if (value instanceof Range<?> range) {
      return new Range<>(
          bound(range.lower()),
          bound(range.upper()),
          range.lowerInclusive(),
          range.upperInclusive());
    } else if (value instanceof List<?> pair && pair.size() == 2) {
      return Range.of(bound(pair.get(0)), bound(pair.get(1)));
    } else if (value instanceof Map<?, ?> map
        && Set.<Object>of("lower", "upper", "lowerInclusive", "upperInclusive")
            .containsAll(map.keySet())) {
      return new Range<>(
          bound(map.get("lower")),
          bound(map.get("upper")),
          !Boolean.FALSE.equals(map.get("lowerInclusive")),
          Boolean.TRUE.equals(map.get("upperInclusive")));
    } else if (value instanceof String text && text.matches("[\\[(][^,]*,[^,]*[\\])]")) {
      int comma = text.indexOf(',');
      return new Range<>(
          parseBound(text.substring(1, comma).strip()),
          parseBound(text.substring(comma + 1, text.length() - 1).strip()),
          text.startsWith("["),
          text.endsWith("]"));
    }
    throw ValueText.expected("a range such as [1,5)", value);
  }

  private @Nullable T bound(@Nullable Object value) {
    return value == null ? null : bounds.normalise(value);
  }

  private @Nullable T parseBound(String text) {
    if (text.isEmpty()) {
      return null;
    }
    return bound(
        Number.class.isAssignableFrom(bounds.javaType()) ? DecimalType.ANY.normalise(text) : text);
  }

  @Override
  public void validate(Range<T> range) {
    T lower = range.lower();
    T upper = range.upper();
    Stream.of(lower, upper).filter(Objects::nonNull).forEach(bounds::validate);
    if (lower != null && upper != null && TypedValues.compare(bounds, lower, upper) > 0) {
      throw new InvalidInputException("the lower bound of " + range + " is above its upper bound");
    }
  }

  @Override
  public Object toStored(Range<T> range) {
    return Arrays.asList(
        TypedValues.toStored(bounds, range.lower()),
        TypedValues.toStored(bounds, range.upper()),
        range.lowerInclusive(),
        range.upperInclusive());
  }

  @Override
  public Range<T> fromStored(Object stored) {
    List<?> parts = (List<?>) stored;
    return new Range<>(
        storedBound(parts.get(0)),
        storedBound(parts.get(1)),
        (Boolean) parts.get(2),
        (Boolean) parts.get(3));
  }

  private @Nullable T storedBound(@Nullable Object stored) {
    return stored == null ? null : bounds.fromStored(stored);
  }

  @Override
  public Optional<KeyForm<Range<T>>> keyForm() {
    return Optional.of(form);
  }

  private Object toKey(Range<T> range) {
    KeyWriter out = new KeyWriter();
    TypedValues.writeKey(out, bounds, range.lower());
    out.bool(!range.lowerInclusive()).bool(range.upper() == null);
    TypedValues.writeKey(out, bounds, range.upper());
    return out.bool(range.upperInclusive()).toBytes();
  }

  private Range<T> fromKey(Object part) {
    KeyReader in = new KeyReader((byte[]) part);
    T lower = TypedValues.readKey(in, bounds);
    boolean lowerExclusive = (Boolean) in.next();
    T upper = TypedValues.readKey(in.skip(), bounds);
    return new Range<>(lower, upper, !lowerExclusive, (Boolean) in.next());
  }
}
