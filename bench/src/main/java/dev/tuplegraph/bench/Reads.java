package dev.tuplegraph.bench;

import java.time.Duration;
import java.util.List;

/** A kind of data that workloads read, and the plainest calls that bring it into a cache. */
enum Reads {
  ROWS,
  EMAILS,
  OUTGOING,
  INCOMING,
  SALES;

  /** More would only push the earlier ones out of the caches again. */
  private static final int MOST_CALLS = 200_000;

  private static final Duration MOST_TIME = Duration.ofSeconds(15);

  static List<Reads> of(Workload workload) {
    return switch (workload) {
      case GET, GET_2, INDEX_RANGE, LINK_BUFFERED -> List.of(ROWS);
      case GET_UNIQUE -> List.of(EMAILS);
      case HOP2, HOP2_2, HOP2_IN_TRANSACTION, HOP2_EDGE_FILTER, HOP3, HOP2_UNCACHED ->
          List.of(OUTGOING);
      case NEIGHBOUR_ROWS, HOP2_TOP10, HOP2_MIXED, MIXED_P99, HOP2_MIXED_BUFFERED ->
          List.of(ROWS, OUTGOING);
      case EVERYDAY_INCOMING -> List.of(ROWS, INCOMING);
      case SHORTEST_PATH, TRIANGLES, EVERYDAY_BOTH_WAYS -> List.of(OUTGOING, INCOMING);
      case NARY -> List.of(SALES);
      default -> List.of();
    };
  }

  /** The people with the most edges are read last. */
  void readAll(Session session, Dataset data) throws Exception {
    int count = this == SALES ? data.buyer.length : data.people;
    Deadline deadline = Deadline.after(MOST_TIME);
    for (int i = Math.min(count, MOST_CALLS) - 1; i >= 0 && !deadline.passed(); i--) {
      switch (this) {
        case ROWS -> session.get(i);
        case EMAILS -> session.getByEmail(Dataset.email(i));
        case OUTGOING -> session.reach(i, 1);
        case INCOMING -> session.inDegree(i);
        case SALES -> session.itemsSold(data.buyer[i], data.seller[i]);
      }
    }
  }
}
