package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.internal.adjacency.NodeIndex;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Some matches, each a row of node numbers by slot. Whoever receives a chunk may change it. */
final class Chunk {
  /** In a slot that is not bound, or that an optional part left null. */
  static final int NONE = -1;

  final int width;
  private final int[] cells;
  private final int capacity;
  private int size;

  Chunk(int width, int capacity) {
    this.width = width;
    this.capacity = capacity;
    this.cells = new int[width * capacity];
  }

  /** The one match with nothing bound, from which a pattern starts. */
  static Chunk unit(int width) {
    Chunk chunk = new Chunk(width, 1);
    Arrays.fill(chunk.cells, NONE);
    chunk.size = 1;
    return chunk;
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return size == capacity;
  }

  int get(int row, int slot) {
    return cells[row * width + slot];
  }

  void set(int row, int slot, int node) {
    cells[row * width + slot] = node;
  }

  /** Appends a copy of another chunk's row, and returns its place. */
  int add(Chunk source, int row) {
    System.arraycopy(source.cells, row * width, cells, size * width, width);
    return size++;
  }

  Chunk copy() {
    Chunk copy = new Chunk(width, size);
    System.arraycopy(cells, 0, copy.cells, 0, size * width);
    copy.size = size;
    return copy;
  }

  /** Drops the rows that fail a test, which sees each row at its old place. */
  Chunk retain(IntPredicate keeps) {
    int before = size;
    size = 0;
    for (int row = 0; row < before; row++) {
      if (keeps.test(row)) {
        add(this, row);
      }
    }
    return this;
  }

  /** The different nodes in a slot, and for each row the place of its node among them, or -1. */
  record Nodes(int[] distinct, int[] places) {}

  Nodes nodes(int slot) {
    NodeIndex index = new NodeIndex();
    int[] places = new int[size];
    int last = NONE;
    int place = -1;
    for (int row = 0; row < size; row++) {
      int node = get(row, slot);
      if (node != last) {
        last = node;
        place = node == NONE ? -1 : index.add(node);
      }
      places[row] = place;
    }
    return new Nodes(Arrays.copyOf(index.nodes(), index.size()), places);
  }
}
