package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.engine.ScanPage;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.query.optimize.access.AccessPath;
import dev.tuplegraph.graph.internal.query.optimize.access.Branch;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.row.RowReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The unread entries of one branch, in reading order. */
final class Entries {
  /** Nodes fetched at a time; it bounds what a stream holds. */
  static final int BATCH = 256;

  private static final byte[] UNREAD = new byte[0];

  private final Branch branch;
  private final boolean lookup;
  private final List<KeyRange> ranges;
  private final Deque<Piece> started = new ArrayDeque<>(2);
  private int unstarted;
  private boolean cacheable;

  /** One range: entries fetched and not yet handed out, and the part not yet fetched. */
  private static final class Piece {
    final Entries owner;
    List<KeyValue> fetched = List.of();
    @Nullable KeyRange rest;

    Piece(Entries owner, KeyRange range) {
      this.owner = owner;
      this.rest = range;
    }
  }

  /** With {@code after}, it leaves out keys that are known to come before that position. */
  Entries(Branch branch, @Nullable Object @Nullable [] after) {
    this.branch = branch;
    this.lookup = branch.scan().isLookup();
    this.ranges = branch.ranges(after);
    this.cacheable =
        after == null && !lookup && !branch.reverse() && branch.scan().isBetweenPlayers();
  }

  Branch branch() {
    return branch;
  }

  AccessPath path() {
    return branch.scan().path();
  }

  /** Whether entries are bare keys, of nodes that may not exist. */
  boolean givesBareKeys() {
    return lookup && path().isPrimary();
  }

  /**
   * The one forward range of nodes' own keys that is left to read; null if it reads any other way.
   */
  @Nullable KeyRange ownKeysLeft() {
    if (!path().isPrimary() || lookup || branch.reverse() || ranges.size() != 1 || isDone()) {
      return null;
    }
    return started.isEmpty() ? ranges.get(0) : started.element().rest;
  }

  boolean isDone() {
    return started.isEmpty() && unstarted == ranges.size();
  }

  /**
   * Returns the entries of about {@code size} further nodes, perhaps none, from one call to the
   * engine.
   */
  List<KeyValue> next(Txn txn, int size) {
    if (cacheable) {
      // The relations between given players are usually few, so finding them costs more than
      // reading them.
      cacheable = false;
      KeyRange range = ranges.get(unstarted++);
      ScanPage page = txn.store().cache().scan(txn, range.start(), size);
      if (page.more()) {
        started.add(new Piece(this, range.beyond(page.lastKey(), false)));
      }
      return page.entries();
    }
    fetch(txn, List.of(this), size);
    return drain();
  }

  /** Fetches about {@code size} nodes' entries for each, in one call for all that read forwards. */
  static void fetch(Txn txn, List<Entries> all, int size) {
    List<Piece> gets = new ArrayList<>();
    List<Piece> scans = new ArrayList<>();
    int each = size;
    for (Entries entries : all) {
      List<Piece> due = entries.due(size);
      int keys = entries.keysForEachNode();
      if (entries.givesBareKeys()) {
        due.forEach(piece -> hold(piece, UNREAD));
      } else if (entries.lookup) {
        gets.addAll(due);
      } else if (entries.branch.reverse()) {
        due.forEach(piece -> hold(txn, piece, txn.data().scan(rest(piece), true, keys * size)));
      } else {
        scans.addAll(due);
        each = keys * Math.min(each, size / Math.max(1, due.size()));
      }
    }
    if (!gets.isEmpty()) {
      List<byte @Nullable []> values =
          RowReader.raw(txn, gets.stream().map(piece -> rest(piece).start()).toList());
      for (int i = 0; i < gets.size(); i++) {
        hold(gets.get(i), values.get(i));
      }
    }
    if (!scans.isEmpty()) {
      List<KeyRange> unread = new ArrayList<>(scans.size());
      scans.forEach(piece -> unread.add(rest(piece)));
      List<ScanPage> pages = txn.data().scanMany(unread, Math.min(each, 16 * size));
      for (int i = 0; i < scans.size(); i++) {
        hold(txn, scans.get(i), pages.get(i));
      }
    }
  }

  /** A relation's own entries are its record and one for each role. */
  private int keysForEachNode() {
    LinkType links = path().links();
    return links != null && path().isPrimary() ? 1 + links.def().roles().size() : 1;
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
      started.add(new Piece(this, ranges.get(unstarted++)));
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

  /** A page that ends inside a relation's own entries is read on to the end of that relation. */
  private static void hold(Txn txn, Piece piece, ScanPage page) {
    boolean reverse = piece.owner.branch.reverse();
    KeyRange range = rest(piece);
    piece.fetched = page.entries();
    if (page.more() && piece.owner.keysForEachNode() > 1) {
      KeyRange last =
          KeyRange.subtree(piece.owner.path().place(page.entries().get(page.entries().size() - 1)));
      List<KeyValue> whole = new ArrayList<>(page.entries());
      txn.iterate(last.beyond(page.lastKey(), reverse), reverse).forEachRemaining(whole::add);
      piece.fetched = whole;
    }
    piece.rest =
        page.more()
            ? range.beyond(piece.fetched.get(piece.fetched.size() - 1).key(), reverse)
            : null;
  }
}
