package dev.tuplegraph.bench;

/**
 * A digest of the first rows of an order that does not depend on how a system breaks ties. It
 * covers every rank, and the keys of all rows but those that tie with the last one.
 */
final class Ranking {
  private long digest;
  private long lastRank;
  private long tiedKeys;

  void add(long rank, Object key) {
    if (rank != lastRank) {
      digest += tiedKeys;
      tiedKeys = 0;
      lastRank = rank;
    }
    digest = 31 * digest + rank;
    tiedKeys += key.hashCode();
  }

  long digest() {
    return digest;
  }
}
