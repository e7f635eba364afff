package dev.tuplegraph.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which keys to list, count or delete: a prefix, a prefix with one bound, or a range. Start from
 * {@link #prefix(Key)} or {@link #range}; each other method returns a changed copy.
 *
 * @param start the least key, inclusive, in either direction
 * @param end the bound above the keys, exclusive, in either direction
 * @param cursor where an earlier page ended, or empty to start at the beginning
 */
public record Selector(
    @Nullable Key prefix,
    @Nullable Key start,
    @Nullable Key end,
    long limit,
    boolean reversed,
    String cursor) {

  /** Throws {@link InvalidInputException} for bounds that do not fit together. */
  public Selector {
    Objects.requireNonNull(cursor, "cursor");
    if (limit < 1) {
      throw new InvalidInputException("A limit must be at least 1, not " + limit);
    }
    if ((prefix == null) != (start != null && end != null)) {
      throw new InvalidInputException(
          "A selector is a prefix, a prefix with a start or an end, or a range from start to end");
    }
    if (prefix != null) {
      checkInside(prefix, start);
      checkInside(prefix, end);
    }
    if (start != null && end != null && start.compareTo(end) > 0) {
      throw new InvalidInputException(
          "The start " + start + " is after the end " + end + "; to go backwards, use reverse()");
    }
  }

  /** The keys that extend {@code prefix} by whole parts, so never {@code prefix} itself. */
  public static Selector prefix(Key prefix) {
    return new Selector(prefix, null, null, Long.MAX_VALUE, false, "");
  }

  /** The keys from {@code start} up to, not including, {@code end}. */
  public static Selector range(Key start, Key end) {
    return new Selector(null, start, end, Long.MAX_VALUE, false, "");
  }

  /** Leaves out the keys below {@code least}, which is a whole key, prefix included. */
  public Selector from(Key least) {
    return new Selector(prefix, Objects.requireNonNull(least), end, limit, reversed, cursor);
  }

  /** Leaves out {@code bound}, which is a whole key, and the keys above it. */
  public Selector until(Key bound) {
    return new Selector(prefix, start, Objects.requireNonNull(bound), limit, reversed, cursor);
  }

  public Selector limit(long most) {
    return new Selector(prefix, start, end, most, reversed, cursor);
  }

  /** Goes from the greatest key to the least. */
  public Selector reverse() {
    return new Selector(prefix, start, end, limit, true, cursor);
  }

  /** Resumes after the key that a listing with the same bounds gave this cursor for. */
  public Selector after(String position) {
    return new Selector(prefix, start, end, limit, reversed, position);
  }

  private static void checkInside(Key prefix, @Nullable Key bound) {
    if (bound != null && (!bound.startsWith(prefix) || bound.equals(prefix))) {
      throw new InvalidInputException(
          "The bound " + bound + " must extend the prefix " + prefix + " by at least one part");
    }
  }
}
