package dev.tuplegraph.graph.internal.store.adjacency;

/** Small numbers that stand for node keys. No result may depend on which ones they are. */
public interface Numbering {
  /** The numbers of the image's relations start here, and all others are below. */
  int FIRST_LINK = 1 << 30;

  int number(byte[] key);

  byte[] key(int node);
}
