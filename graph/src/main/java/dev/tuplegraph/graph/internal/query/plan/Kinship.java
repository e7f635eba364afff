package dev.tuplegraph.graph.internal.query.plan;

import java.util.List;

/**
 * Makes the joins of one family cross different links, without a variable for any link. All joins
 * of a family allow the same links and nothing reads those, so it is enough to leave out one entry
 * of a list for each link between the same two nodes that is taken already.
 *
 * @param way 1 with the links' direction, -1 against it, and 0 if the family crosses either way
 * @param earlier the family's joins that run before this one
 */
public record Kinship(int family, int way, List<Join> earlier) {

  Kinship reversed() {
    return new Kinship(family, -way, earlier);
  }
}
