package dev.tuplegraph.bench;

import java.util.List;

/**
 * One thread's access to a system. A system implements the calls behind the workloads it lists.
 * Each call is a transaction of its own, and returns a number that every system must agree on.
 * People are given by their numbers, which {@link Keys} turns into keys.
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

  /** The sum of the digests of the people that a person's edges lead to. */
  default long neighbourRows(int start) throws Exception {
    throw new UnsupportedOperationException("neighbourRows");
  }

  /** How many distinct people the walks of exactly {@code hops} edges end at. */
  default long reach(int start, int hops) throws Exception {
    throw new UnsupportedOperationException("reach");
  }

  /** {@link #reach} of two hops, in a transaction that could write. */
  default long hop2InTransaction(int start) throws Exception {
    throw new UnsupportedOperationException("hop2InTransaction");
  }

  /** {@link #reach} of two hops, over the edges of that year or later. */
  default long hop2Since(int start, int year) throws Exception {
    throw new UnsupportedOperationException("hop2Since");
  }

  /** Of the people two hops away and at least that old, the ten best by score, in order. */
  default long hop2Best(int start, int leastAge) throws Exception {
    throw new UnsupportedOperationException("hop2Best");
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

  /** The {@link Ranking} of the years and far ends of a person's ten newest edges. */
  default long latestEdges(int from) throws Exception {
    throw new UnsupportedOperationException("latestEdges");
  }

  default boolean edgeExists(int from, int to) throws Exception {
    throw new UnsupportedOperationException("edgeExists");
  }

  default long countPeople() throws Exception {
    throw new UnsupportedOperationException("countPeople");
  }

  /** The sum of {@link Digests#group} over each city and the sum of its ages. */
  default long agesByCity() throws Exception {
    throw new UnsupportedOperationException("agesByCity");
  }

  /** How many edges are of that year or later. */
  default long countEdgesSince(int year) throws Exception {
    throw new UnsupportedOperationException("countEdgesSince");
  }

  /** How many walks of two edges start at the people of a city. */
  default long walksFromCity(String city) throws Exception {
    throw new UnsupportedOperationException("walksFromCity");
  }

  /** The sum of the hash codes of the items' keys in the sales between two people. */
  default long itemsSold(int buyer, int seller) throws Exception {
    throw new UnsupportedOperationException("itemsSold");
  }

  default Everyday everyday() {
    throw new UnsupportedOperationException("everyday");
  }

  default void insert(Person person) throws Exception {
    throw new UnsupportedOperationException("insert");
  }

  default void link(int from, int to, int since) throws Exception {
    throw new UnsupportedOperationException("link");
  }

  default byte[] encodeKey(String table, long id, String text) {
    throw new UnsupportedOperationException("encodeKey");
  }

  default List<Object> decodeKey(byte[] key) {
    throw new UnsupportedOperationException("decodeKey");
  }
}
