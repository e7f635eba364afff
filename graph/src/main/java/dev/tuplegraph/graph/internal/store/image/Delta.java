package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.core.internal.key.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one type that have changed since its image was made, with each state that they have
 * had. One thread adds to it at a time, while any may read what it holds up to their snapshots.
 */
public final class Delta {
  /** The order of keys, which seldom has to look at them. */
  public static final Comparator<Node> ORDER =
      (a, b) ->
          a.before != b.before ? Integer.compare(a.before, b.before) : Bytes.compare(a.key, b.key);

  private static final int MOST_WORDS = 1 << 14;
  private static final int BYTES_PER_TARGET = 56;
  private static final int BYTES_PER_HOLDER = 24;

  /** A node that has changed. */
  public static final class Node {
    public final byte[] key;
    public final int number;

    /** How many keys of the image are less than its own. */
    public final int before;

    /** Whether the image has it, and so {@link #before} is its rank. */
    public final boolean inImage;

    private volatile @Nullable State newest;

    private Node(byte[] key, int number, int found) {
      this.key = key;
      this.number = number;
      this.before = found < 0 ? ~found : found;
      this.inImage = found >= 0;
    }

    /** Its state in a snapshot; null if that is still as the image has it. */
    public @Nullable State at(long version) {
      State state = newest;
      while (state != null && state.version > version) {
        state = state.older;
      }
      return state;
    }
  }

  /** A node after one commit. */
  public static final class State {
    private final long version;
    private final @Nullable State older;
    public final boolean exists;

    /** The row, or the relation's own columns; null if no commit has shown those. */
    public final byte @Nullable [] value;

    /** An arrow and then a node number, for each target. */
    private final int[] targets;

    private State(
        long version,
        @Nullable State older,
        boolean exists,
        byte @Nullable [] value,
        int[] targets) {
      this.version = version;
      this.older = older;
      this.exists = exists;
      this.value = value;
      this.targets = targets;
    }

    /** The numbers of the nodes that an arrow leads to. */
    public int[] targets(int arrow) {
      int count = 0;
      for (int i = 0; i < targets.length; i += 2) {
        count += targets[i] == arrow ? 1 : 0;
      }
      int[] numbers = new int[count];
      for (int i = 0, at = 0; at < count; i += 2) {
        if (targets[i] == arrow) {
          numbers[at++] = targets[i + 1];
        }
      }
      return numbers;
    }

    public boolean leadsTo(int arrow, int number) {
      for (int i = 0; i < targets.length; i += 2) {
        if (targets[i] == arrow && targets[i + 1] == number) {
          return true;
        }
      }
      return false;
    }
  }

  /**
   * The changed nodes that have led to one target at any time, the latest first. Some may repeat.
   */
  public record Holders(Node node, @Nullable Holders earlier, int count) {}

  private record Size(long version, long nodes, @Nullable Size older) {}

  private final Section section;
  private final NavigableMap<byte[], Node> byKey = new ConcurrentSkipListMap<>(Bytes.ORDER);
  private final Map<Integer, Node> byNumber = new ConcurrentHashMap<>();
  private final List<Map<Integer, Holders>> byTarget = new ArrayList<>();

  /** A bit for each rank that has changed. */
  private final long[] ranks;

  /**
   * By arrow, a bit for the low bits of each number in {@link #byTarget}, which spares most
   * lookups.
   */
  private final long[][] targetBits;

  private long targetBytes;
  private volatile Size size;
  private volatile boolean changesKeys;

  Delta(Section section) {
    this.section = section;
    this.ranks = new long[(section.size() >>> 6) + 1];
    this.targetBits = new long[section.arrows().size()][];
    for (int arrow = 0; arrow < targetBits.length; arrow++) {
      int slots = section.data().lists().get(arrow).starts().size();
      targetBits[arrow] =
          new long[Integer.highestOneBit(Math.min(slots / Integer.SIZE + 1, MOST_WORDS))];
    }
    this.size = new Size(Long.MIN_VALUE, section.size(), null);
    section.arrows().forEach(arrow -> byTarget.add(new ConcurrentHashMap<>()));
  }

  /** False if the node with a rank has never changed. */
  public boolean mayHaveChanged(int rank) {
    return (ranks[rank >>> 6] & (1L << rank)) != 0;
  }

  public @Nullable Node node(int number) {
    return byNumber.get(number);
  }

  /** The state of a node in a snapshot; null if that is still as the image has it. */
  public @Nullable State state(int number, long version) {
    Node node = byNumber.get(number);
    return node == null ? null : node.at(version);
  }

  /** The changed nodes by key. */
  public NavigableMap<byte[], Node> nodes() {
    return byKey;
  }

  public @Nullable Holders holders(int arrow, int target) {
    int bit = target & (Long.SIZE * targetBits[arrow].length - 1);
    return (targetBits[arrow][bit >>> 6] & (1L << bit)) == 0
        ? null
        : byTarget.get(arrow).get(target);
  }

  /** How many nodes the type has in a snapshot. */
  public long size(long version) {
    Size at = size;
    while (at.version > version) {
      at = Objects.requireNonNull(at.older);
    }
    return at.nodes;
  }

  /** Whether a node has ever come or gone. */
  public boolean changesKeys() {
    return changesKeys;
  }

  /** The node with a key, which counts as changed from now on. */
  Node enter(byte[] key, int number) {
    Node node = byNumber.get(number);
    if (node == null) {
      node = new Node(key, number, section.data().keys().find(key));
      byKey.put(key, node);
      byNumber.put(number, node);
      if (node.inImage) {
        ranks[node.before >>> 6] |= 1L << node.before;
        for (int arrow = 0; arrow < byTarget.size(); arrow++) {
          for (int target : section.targets(arrow, node.before)) {
            register(node, arrow, target);
          }
        }
      }
    }
    return node;
  }

  /** Gives a node its state from a version on, with the numbers of its targets by arrow. */
  void set(Node node, long version, boolean exists, byte @Nullable [] value, int[][] targets) {
    State older = node.newest;
    int count = 0;
    for (int[] own : targets) {
      count += own.length;
    }
    int[] pairs = new int[2 * count];
    for (int arrow = 0, at = 0; arrow < targets.length; arrow++) {
      int[] known =
          older != null
              ? older.targets(arrow)
              : node.inImage ? section.targets(arrow, node.before) : new int[0];
      Arrays.sort(known);
      for (int target : targets[arrow]) {
        pairs[at++] = arrow;
        pairs[at++] = target;
        if (Arrays.binarySearch(known, target) < 0) {
          register(node, arrow, target);
        }
      }
    }
    targetBytes += (long) Integer.BYTES * pairs.length;
    node.newest = new State(version, older, exists, value, pairs);
    if (exists != (older == null ? node.inImage : older.exists)) {
      Size last = size;
      changesKeys = true;
      size =
          new Size(
              version, last.nodes + (exists ? 1 : -1), last.version == version ? last.older : last);
    }
  }

  /** Gives a node that has a state another, with the same targets. */
  void setValue(Node node, long version, byte @Nullable [] value) {
    State older = Objects.requireNonNull(node.newest);
    node.newest = new State(version, older, older.exists, value, older.targets);
  }

  /** About how much heap targets have taken since the last call. */
  long takeTargetBytes() {
    long bytes = targetBytes;
    targetBytes = 0;
    return bytes;
  }

  private void register(Node node, int arrow, int target) {
    Holders earlier = holders(arrow, target);
    if (earlier == null || !earlier.node.equals(node)) {
      int bit = target & (Long.SIZE * targetBits[arrow].length - 1);
      targetBits[arrow][bit >>> 6] |= 1L << bit;
      targetBytes += earlier == null ? BYTES_PER_TARGET + BYTES_PER_HOLDER : BYTES_PER_HOLDER;
      byTarget
          .get(arrow)
          .put(target, new Holders(node, earlier, earlier == null ? 1 : earlier.count + 1));
    }
  }
}
