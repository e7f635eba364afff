package dev.tuplegraph.bench;

/**
 * Further ordinary queries, which show whether a lead holds beyond the main workloads. As in a
 * {@link Session}, each is a transaction of its own and returns a number to agree on.
 */
interface Everyday {
  /** The records of those who have an edge of that year or later to a person. */
  long knownBySince(int person, int year) throws Exception;

  /** How many distinct people are two edges away, in either direction. */
  long hop2BothWays(int start) throws Exception;

  /** How many walks of two edges from a person have the newer edge last. */
  long risingWalks(int start) throws Exception;

  /** The {@link Ranking} of the ten people with the most outgoing edges. */
  long topByDegree() throws Exception;

  /** The records with a name, which no index holds. */
  long named(String name) throws Exception;

  long countAged(int least, int greatest) throws Exception;

  /** The {@link Digests#spread} of all ages. */
  long ageSpread() throws Exception;

  /** The sum of the hash codes of the distinct cities. */
  long cities() throws Exception;

  /** The ten first records by name, in order. */
  long firstByName() throws Exception;

  /** How many distinct people have bought from a seller. */
  long countBuyers(int seller) throws Exception;

  /** A seller's sales, counted by the buyer's city. */
  long salesByCity(int seller) throws Exception;

  /** The sum of {@link Digests#post} over a person's posts. */
  long postsOf(int author) throws Exception;

  /** The posts in a range of ids, each with its author's record. */
  long postsWithAuthors(long first, long last) throws Exception;

  long countPostsFrom(String city) throws Exception;

  /** How many people of a city have a post with at least so many likes. */
  long countLikedAuthors(String city, int likes) throws Exception;

  /** The name and the number of posts of each person in a range of scores. */
  long postCounts(long least, long greatest) throws Exception;

  /** The likes of all posts, summed by the author's city. */
  long likesByCity() throws Exception;
}
