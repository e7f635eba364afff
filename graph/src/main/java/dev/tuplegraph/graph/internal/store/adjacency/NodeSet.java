package dev.tuplegraph.graph.internal.store.adjacency;

import java.util.Arrays;

/** A bit set of node numbers that also lists its members in the order they were added. */
public final class NodeSet {
  private static final long[] EMPTY = {};
  private static final int FIRST_LINK_WORD = Numbering.FIRST_LINK >>> 6;

  private long[] words = new long[16];

  /** The bits from {@link Numbering#FIRST_LINK} on. */
  private long[] linkWords = EMPTY;

  private int[] members = new int[64];
  private int size;

  public int size() {
    return size;
  }

  public int get(int position) {
    return members[position];
  }

  /** The members, in the first {@link #size} places. Later additions leave those places alone. */
  public int[] members() {
    return members;
  }

  public boolean contains(int node) {
    int word = node >>> 6;
    if (word < words.length) {
      return (words[word] & (1L << node)) != 0;
    }
    word -= FIRST_LINK_WORD;
    return word >= 0 && word < linkWords.length && (linkWords[word] & (1L << node)) != 0;
  }

  private static int wordOf(int node) {
    return (node >>> 6) & (FIRST_LINK_WORD - 1);
  }

  /** Returns whether the node is new. */
  public boolean add(int node) {
    if (contains(node)) {
      return false;
    } else if (node < Numbering.FIRST_LINK) {
      words = withRoom(words, wordOf(node));
      words[wordOf(node)] |= 1L << node;
    } else {
      linkWords = withRoom(linkWords, wordOf(node));
      linkWords[wordOf(node)] |= 1L << node;
    }
    reserve(1);
    members[size++] = node;
    return true;
  }

  /** The inner loop of a traversal. It has no branch, since "seen before" cannot be predicted. */
  public void addAll(Neighbours list) {
    if (list.bound >= Numbering.FIRST_LINK) {
      Arrays.stream(list.nodes()).forEach(this::add);
      return;
    }
    words = withRoom(words, list.bound >>> 6);
    reserve(list.size());
    long[] bits = words;
    int[] order = members;
    int count = list.readNew(bits, order, size);
    if (count >= 0) {
      size = count;
      return;
    }
    count = size;
    // The list is put behind the members, and the new ones among it are moved up.
    list.copyNodes(0, list.size(), order, size);
    for (int i = size, end = size + list.size(); i < end; i++) {
      int node = order[i];
      long word = bits[node >>> 6];
      bits[node >>> 6] = word | (1L << node);
      order[count] = node;
      count += (int) (~word >>> node) & 1;
    }
    size = count;
  }

  public void clear() {
    if (size > (words.length + linkWords.length) / 8) {
      Arrays.fill(words, 0);
      Arrays.fill(linkWords, 0);
    } else {
      for (int i = 0; i < size; i++) {
        (members[i] < Numbering.FIRST_LINK ? words : linkWords)[wordOf(members[i])] = 0;
      }
    }
    size = 0;
  }

  long heapBytes() {
    return 8L * (words.length + linkWords.length) + 4L * members.length;
  }

  private static long[] withRoom(long[] bits, int word) {
    return word < bits.length
        ? bits
        : Arrays.copyOf(bits, Math.min(word + word / 4 + 1, FIRST_LINK_WORD));
  }

  private void reserve(int more) {
    if (size + more > members.length) {
      members = Arrays.copyOf(members, Math.max(size + more, 2 * members.length));
    }
  }
}
