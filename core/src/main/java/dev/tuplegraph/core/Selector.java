package dev.tuplegraph.core;

import dev.tuplegraph.core.internal.check.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which keys to list, count or delete: a prefix, a prefix with one bound, or a range. Start from
 * {@link #prefix(Key)} or {@link #range}; each other method returns a changed copy.
 *
 * <p>Immutable. Bounds that do not fit together are an {@link InvalidInputException}.
 */
public final class Selector {
  private static final String FORMS =
      "A selector is a prefix, a prefix with a start or an end, or a range from start to end";

  private final @Nullable Key prefix;
  private final @Nullable Key start;
  private final @Nullable Key end;
  private final long limit;
  private final boolean reversed;
  private final String cursor;

  private Selector(
      @Nullable Key prefix,
      @Nullable Key start,
      @Nullable Key end,
      long limit,
      boolean reversed,
      String cursor) {
    if (limit < 1) {
      throw new InvalidInputException("A limit must be at least 1, not " + limit);
    }
    if ((prefix == null) != (start != null && end != null)) {
      throw new InvalidInputException(FORMS);
    }
    if (prefix != null) {
      checkInside(prefix, start);
      checkInside(prefix, end);
    }
    if (start != null && end != null && start.compareTo(end) > 0) {
      throw new InvalidInputException(
          "The start " + start + " is after the end " + end + "; to go backwards, use reverse()");
    }
    this.prefix = prefix;
    this.start = start;
    this.end = end;
    this.limit = limit;
    this.reversed = reversed;
    this.cursor = cursor;
  }

  /** The keys that extend {@code prefix} by whole parts, so never {@code prefix} itself. */
  public static Selector prefix(Key prefix) {
    Require.notNull(prefix, "prefix");
    return new Selector(prefix, null, null, Long.MAX_VALUE, false, "");
  }

  public @Nullable Key prefix() {
    return prefix;
  }

  /** The keys from {@code start} up to, not including, {@code end}. */
  public static Selector range(Key start, Key end) {
    Require.given(start, FORMS + ", so the argument 'start'");
    Require.given(end, FORMS + ", so the argument 'end'");
    return new Selector(null, start, end, Long.MAX_VALUE, false, "");
  }

  /** Leaves out the keys below {@code least}, which is a whole key, prefix included. */
  public Selector from(Key least) {
    Require.notNull(least, "least");
    return new Selector(prefix, Objects.requireNonNull(least), end, limit, reversed, cursor);
  }

  /** Leaves out {@code bound}, which is a whole key, and the keys above it. */
  public Selector until(Key bound) {
    Require.notNull(bound, "bound");
    return new Selector(prefix, start, Objects.requireNonNull(bound), limit, reversed, cursor);
  }

  /** Selects at most this many keys. */
  public Selector limit(long most) {
    return new Selector(prefix, start, end, most, reversed, cursor);
  }

  public long limit() {
    return limit;
  }

  /** Goes from the greatest key to the least. */
  public Selector reverse() {
    return new Selector(prefix, start, end, limit, true, cursor);
  }

  /**
   * Resumes after the key that a listing with the same bounds gave this cursor for. Null or empty
   * text starts at the beginning.
   */
  public Selector after(@Nullable String position) {
    return new Selector(prefix, start, end, limit, reversed, position == null ? "" : position);
  }

  /** The least key, inclusive, in either direction. */
  public @Nullable Key start() {
    return start;
  }

  /** The bound above the keys, exclusive, in either direction. */
  public @Nullable Key end() {
    return end;
  }

  public boolean reversed() {
    return reversed;
  }

  /** Where an earlier page ended, or empty. */
  public String cursor() {
    return cursor;
  }

  private static void checkInside(Key prefix, @Nullable Key bound) {
    if (bound != null && (!bound.startsWith(prefix) || bound.equals(prefix))) {
      throw new InvalidInputException(
          "The bound " + bound + " must extend the prefix " + prefix + " by at least one part");
    }
  }
}
