package dev.tuplegraph.bench;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Turns a workload into a stream of calls with seeded random arguments. */
final class Operations {
  private static final int RANGE_ROWS = 100;
  private static final int TRAVERSALS_PER_LINK = 10;
  private static final int KEYS = 512;

  private final Dataset data;
  private final String[] emails;
  private final AtomicLong nextId;

  /** One call, which returns its answer. */
  interface Operation {
    long next() throws Exception;
  }

  Operations(Dataset data) {
    this.data = data;
    emails = IntStream.range(0, data.people).mapToObj(Dataset::email).toArray(String[]::new);
    nextId = new AtomicLong(data.people);
  }

  /** With {@code readBack}, a write answers with a read of what it wrote. */
  Operation of(Workload workload, Session session, long seed, boolean readBack) {
    SplittableRandom random = new SplittableRandom(seed);
    int people = data.people;
    return switch (workload) {
      case KEY_ENCODE -> () -> encode(session, random.nextInt(KEYS));
      case KEY_DECODE -> decode(session, random);
      case GET, GET_2, OPEN, BULK_LOAD -> () -> session.get(random.nextInt(people));
      case GET_UNIQUE -> () -> session.getByEmail(emails[random.nextInt(people)]);
      case INDEX_RANGE ->
          () -> {
            long least = random.nextInt(people - RANGE_ROWS);
            return session.scoreRange(least, least + RANGE_ROWS - 1);
          };
      case NEIGHBOUR_ROWS -> () -> session.neighbourRows(random.nextInt(people));
      case HOP2, HOP2_2, HOP2_FIRST, HOP2_UNCACHED ->
          () -> session.reach(random.nextInt(people), 2);
      case HOP2_IN_TRANSACTION -> () -> session.hop2InTransaction(random.nextInt(people));
      case HOP2_EDGE_FILTER -> () -> session.hop2Since(random.nextInt(people), 2015);
      case HOP2_TOP10 -> () -> session.hop2Best(random.nextInt(people), 30);
      case HOP3 -> () -> session.reach(random.nextInt(people), 3);
      case SHORTEST_PATH -> () -> session.distance(random.nextInt(people), random.nextInt(people));
      case TRIANGLES -> () -> session.triangles(random.nextInt(people));
      case LATEST_EDGES -> () -> session.latestEdges(data.hub(random));
      case EDGE_EXISTS -> () -> session.edgeExists(data.hub(random), data.hub(random)) ? 1 : 0;
      case COUNT_ROWS -> session::countPeople;
      case GROUP_ROWS -> session::agesByCity;
      case SCAN_EDGES -> () -> session.countEdgesSince(2020);
      case ALL_HOP2 -> () -> session.walksFromCity(Dataset.city(random));
      case NARY ->
          () -> {
            int sale = random.nextInt(data.buyer.length);
            return session.itemsSold(data.buyer[sale], data.seller[sale]);
          };
      case HOP2_MIXED, MIXED_P99, HOP2_MIXED_BUFFERED -> mixed(session, random);
      case INSERT_DURABLE, INSERT_DURABLE_16, INSERT_BUFFERED -> () -> insert(session, readBack);
      case LINK_BUFFERED -> () -> link(session, random, readBack);
      default -> EverydayOperations.of(workload, session.everyday(), data, random);
    };
  }

  private long encode(Session session, int i) {
    byte[] key = session.encodeKey("person_by_email", i * 1009L, emails[i]);
    return (long) key.length + key[key.length / 2];
  }

  private Operation decode(Session session, SplittableRandom random) {
    byte[][] keys = new byte[KEYS][];
    Arrays.setAll(keys, i -> session.encodeKey("person_by_email", i * 1009L, emails[i]));
    return () -> {
      List<Object> parts = session.decodeKey(keys[random.nextInt(KEYS)]);
      return (Long) parts.get(1) + ((String) parts.get(2)).length();
    };
  }

  private Operation mixed(Session session, SplittableRandom random) {
    int[] calls = {0};
    return () ->
        ++calls[0] % (TRAVERSALS_PER_LINK + 1) == 0
            ? link(session, random, false)
            : session.reach(random.nextInt(data.people), 2);
  }

  private long insert(Session session, boolean readBack) throws Exception {
    Person person = data.person(nextId.getAndIncrement());
    session.insert(person);
    return readBack ? session.getByEmail(person.email()) - person.digest() : 0;
  }

  private long link(Session session, SplittableRandom random, boolean readBack) throws Exception {
    int from = data.skewed(random);
    int to = data.skewed(random);
    session.link(from, to, Dataset.year(random));
    return readBack ? session.distance(from, to) : 0;
  }
}
