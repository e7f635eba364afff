package dev.tuplegraph.bench;

import java.util.List;

/**
 * One thread's access to a system. A system implements the calls behind the workloads it lists.
 * Each call is a transaction of its own, and returns a number that every system must agree on.
 */
interface Session {
  /** The {@link Person#digest} of a row. */
  default long get(long id) throws Exception {
    throw new UnsupportedOperationException("get");
  }

  default long getByEmail(String email) throws Exception {
    throw new UnsupportedOperationException("getByEmail");
  }

  /** The sum of the digests of the people whose score is within the two bounds. */
  default long scoreRange(long least, long greatest) throws Exception {
    throw new UnsupportedOperationException("scoreRange");
  }

  /** How many distinct people the walks of exactly {@code hops} edges end at. */
  default long reach(int start, int hops) throws Exception {
    throw new UnsupportedOperationException("reach");
  }

  /**
   * How many people have an edge to a person. It warms the caches behind the searches that go
   * backwards.
   */
  default long inDegree(int person) throws Exception {
    throw new UnsupportedOperationException("inDegree");
  }

  /** The fewest edges from one person to another, or -1. */
  default long distance(int start, int end) throws Exception {
    throw new UnsupportedOperationException("distance");
  }

  /** How many walks of three edges lead from a person back to that person. */
  default long triangles(int start) throws Exception {
    throw new UnsupportedOperationException("triangles");
  }

  /** The sum of the items in the sales between two people. */
  default long itemsSold(int buyer, int seller) throws Exception {
    throw new UnsupportedOperationException("itemsSold");
  }

  default void insert(Person person) throws Exception {
    throw new UnsupportedOperationException("insert");
  }

  default void link(int from, int to) throws Exception {
    throw new UnsupportedOperationException("link");
  }

  default byte[] encodeKey(String table, long id, String text) {
    throw new UnsupportedOperationException("encodeKey");
  }

  default List<Object> decodeKey(byte[] key) {
    throw new UnsupportedOperationException("decodeKey");
  }
}
