package dev.tuplegraph.schema.internal.query;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.engine.Page;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.internal.plan.AccessPath;
import dev.tuplegraph.schema.internal.plan.Branch;
import dev.tuplegraph.schema.internal.row.RowReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The unread entries of one branch of a plan, in reading order. */
final class Entries {
  /** Rows fetched at a time; it bounds what a stream holds. */
  static final int BATCH = 256;

  private static final byte[] UNREAD = new byte[0];

  private final Branch branch;
  private final boolean lookup;
  private final List<KeyRange> ranges;
  private final Deque<Piece> started = new ArrayDeque<>(2);
  private int unstarted;

  /** One range: entries fetched and not yet handed out, and the part not yet fetched. */
  private static final class Piece {
    List<KeyValue> fetched = List.of();
    @Nullable KeyRange rest;

    Piece(KeyRange range) {
      rest = range;
    }
  }

  Entries(Branch branch, @Nullable Object @Nullable [] after) {
    this.branch = branch;
    this.lookup = branch.scan().isLookup();
    this.ranges = branch.ranges(after);
  }

  AccessPath path() {
    return branch.scan().path();
  }

  /** Whether entries are bare row keys, of rows that may not exist. */
  boolean givesRowKeys() {
    return lookup && path().index() == null;
  }

  boolean isDone() {
    return started.isEmpty() && unstarted == ranges.size();
  }

  /** Returns about {@code size} further entries, perhaps none, from one call to the engine. */
  List<KeyValue> next(Txn txn, int size) {
    fetch(txn, List.of(this), size);
    return drain();
  }

  /** Fetches about {@code size} entries for each, in one call for all that read forwards. */
  static void fetch(Txn txn, List<Entries> all, int size) {
    List<Piece> gets = new ArrayList<>();
    List<Piece> scans = new ArrayList<>();
    int widest = 1;
    for (Entries entries : all) {
      List<Piece> due = entries.due(size);
      if (entries.givesRowKeys()) {
        due.forEach(piece -> hold(piece, UNREAD));
      } else if (entries.lookup) {
        gets.addAll(due);
      } else if (entries.branch.reverse()) {
        due.forEach(piece -> hold(piece, txn.data().scan(rest(piece), true, size), true));
      } else {
        scans.addAll(due);
        widest = Math.max(widest, due.size());
      }
    }
    if (!gets.isEmpty()) {
      List<byte[]> keys = new ArrayList<>(gets.size());
      gets.forEach(piece -> keys.add(rest(piece).start()));
      List<byte @Nullable []> values = RowReader.raw(txn, keys);
      for (int i = 0; i < gets.size(); i++) {
        hold(gets.get(i), values.get(i));
      }
    }
    if (!scans.isEmpty()) {
      List<KeyRange> ranges = new ArrayList<>(scans.size());
      scans.forEach(piece -> ranges.add(rest(piece)));
      List<Page> pages = txn.data().scanMany(ranges, size / widest);
      for (int i = 0; i < scans.size(); i++) {
        hold(scans.get(i), pages.get(i), false);
      }
    }
  }

  /** Hands out the fetched entries up to the first gap. */
  List<KeyValue> drain() {
    List<KeyValue> entries = new ArrayList<>();
    while (!started.isEmpty()) {
      Piece head = started.element();
      entries.addAll(head.fetched);
      head.fetched = List.of();
      if (head.rest != null) {
        break;
      }
      started.remove();
    }
    return entries;
  }

  /** The range that was left unfinished, or else several new ones. */
  private List<Piece> due(int size) {
    if (!started.isEmpty()) {
      return List.of(started.element());
    }
    int count = lookup ? size : branch.reverse() ? 1 : Math.max(1, size / 8);
    for (; count > 0 && unstarted < ranges.size(); count--) {
      started.add(new Piece(ranges.get(unstarted++)));
    }
    return new ArrayList<>(started);
  }

  private static KeyRange rest(Piece piece) {
    return Objects.requireNonNull(piece.rest);
  }

  private static void hold(Piece piece, byte @Nullable [] value) {
    piece.fetched = value == null ? List.of() : List.of(new KeyValue(rest(piece).start(), value));
    piece.rest = null;
  }

  private static void hold(Piece piece, Page page, boolean reverse) {
    piece.fetched = page.entries();
    piece.rest = page.more() ? rest(piece).beyond(page.lastKey(), reverse) : null;
  }
}
