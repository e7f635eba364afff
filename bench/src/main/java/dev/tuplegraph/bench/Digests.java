package dev.tuplegraph.bench;

/** Turns results into the numbers that systems must agree on. */
final class Digests {
  private Digests() {}

  /** Adds an item to a digest in which order counts. */
  static long then(long digest, long item) {
    return 31 * digest + item;
  }

  /** A group and its aggregate. The sum of these does not depend on the order of the groups. */
  static long group(Object key, long aggregate) {
    return key.hashCode() * (aggregate + 1);
  }

  /** The mean counts to six places, since systems round it differently. */
  static long spread(int least, int greatest, double mean) {
    return then(then(least, greatest), Math.round(mean * 1e6));
  }

  static long post(long id, String title, int likes) {
    return id + title.length() + likes;
  }
}
