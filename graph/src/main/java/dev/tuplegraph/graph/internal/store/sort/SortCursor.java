package dev.tuplegraph.graph.internal.store.sort;

import dev.tuplegraph.core.internal.collect.Iterators;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * Steps through sorted runs in key order, and makes no object for an entry. Among equal keys, that
 * of the earlier run comes first.
 *
 * <p>The runs meet in a tournament. Each knows how many bytes its key shares with the last key that
 * beat it, and of two that lost to the same key, the one that shares more is the lesser. So few
 * matches need to look at the keys.
 */
public final class SortCursor {
  private static final int ENDED = -1;

  private final RunReader[] runs;
  private final int[] shared;

  /** The loser of each match. Those at {@code 2n} and {@code 2n + 1} lead to that at {@code n}. */
  private final int[] losers;

  private int winner;
  private RunReader current;

  /** There is at least one run. */
  SortCursor(List<RunReader> readers) {
    runs = readers.toArray(RunReader[]::new);
    shared = new int[runs.length];
    losers = new int[runs.length];
    winner = firstRound(1);
    current = runs[winner];
  }

  /** Whether it stands at an entry, as the methods below require. */
  public boolean hasEntry() {
    return shared[winner] != ENDED;
  }

  public void advance() {
    int least = winner;
    shared[least] = current.next();
    for (int match = (runs.length + least) >>> 1; match > 0; match >>>= 1) {
      least = play(match, least, losers[match]);
    }
    winner = least;
    current = runs[least];
  }

  /** Advances to the first key that does not start with this one's first {@code length} bytes. */
  public void advanceBeyond(int length) {
    do {
      advance();
    } while (sharedLength() >= length);
  }

  /** How many bytes this key shares with the one before. */
  public int sharedLength() {
    return shared[winner];
  }

  /** An array that starts with the key, and that the next step overwrites. */
  public byte[] keyBytes() {
    return current.key;
  }

  public int keyLength() {
    return current.keyLength;
  }

  /** An array that starts with the value, and that the next step overwrites. */
  public byte[] valueBytes() {
    return current.value;
  }

  public int item() {
    return current.item;
  }

  public byte[] key() {
    return Arrays.copyOf(current.key, current.keyLength);
  }

  public byte[] value() {
    return Arrays.copyOf(current.value, current.valueLength);
  }

  /** Returns a copy of this entry, and advances. */
  public SortEntry take() {
    SortEntry entry = new SortEntry(key(), value(), current.item, current.position);
    advance();
    return entry;
  }

  /** Takes the entries that are left. */
  public Iterator<SortEntry> entries() {
    return Iterators.generate(() -> hasEntry() ? take() : null);
  }

  void writeTo(RunWriter run) {
    for (; hasEntry(); advance()) {
      int same = sharedLength();
      run.begin(same, current.keyLength, 0, current.valueLength, current.item, current.position);
      run.put(current.key, same, current.keyLength - same);
      run.put(current.value, 0, current.valueLength);
    }
  }

  private int firstRound(int match) {
    if (match < runs.length) {
      return play(match, firstRound(2 * match), firstRound(2 * match + 1));
    }
    int run = match - runs.length;
    shared[run] = runs[run].next();
    return run;
  }

  /** Returns the winner. */
  private int play(int match, int a, int b) {
    boolean first = shared[a] == shared[b] ? precedes(a, b) : shared[a] > shared[b];
    losers[match] = first ? b : a;
    return first ? a : b;
  }

  /** Compares the keys, and notes what the loser's shares with the winner's. */
  private boolean precedes(int a, int b) {
    int known = shared[a];
    if (known == ENDED) {
      return true;
    }
    RunReader x = runs[a];
    RunReader y = runs[b];
    int most = Math.min(x.keyLength, y.keyLength);
    int same = known + Words.shared(x.key, known, y.key, known, most - known);
    int order =
        same < most ? (x.key[same] & 0xff) - (y.key[same] & 0xff) : x.keyLength - y.keyLength;
    boolean first = order == 0 ? a < b : order < 0;
    shared[first ? b : a] = same;
    return first;
  }
}
