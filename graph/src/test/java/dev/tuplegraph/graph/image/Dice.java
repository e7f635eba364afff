package dev.tuplegraph.graph.image;

import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Random values and nodes of a {@link Market}. The same seed and size give the same ones. */
final class Dice {
  private static final List<Long> ODD_LONGS =
      List.of(-1L, 0L, Long.MAX_VALUE, Long.MAX_VALUE - 1, Long.MIN_VALUE + 1);
  private static final List<Double> ODD_DOUBLES =
      List.of(Double.NaN, 0.0, -0.0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private static final List<String> STEMS =
      List.of("", "a", "a\0", "é", "\uFFFD", "😀", "a stem of more than twenty-three bytes ");

  private final SplittableRandom random;
  private final int people;
  private final List<Object> notes = new ArrayList<>();

  Dice(long seed, int people) {
    this.random = new SplittableRandom(seed);
    this.people = people;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int cases) {
    return below(cases) == 0;
  }

  <T> T among(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** Keeps a choice for the message of a failure. */
  <T> T noted(T choice) {
    notes.add(choice);
    return choice;
  }

  @Override
  public String toString() {
    return notes.toString();
  }

  /** How many nodes of a type the first load has. */
  int count(String type) {
    return switch (type) {
      case "person" -> people;
      case "city" -> 12;
      case "knows" -> 300 + people / 3;
      case "doc" -> 60 + people / 7;
      default -> 100 + people / 50;
    };
  }

  /** Mostly the place of a node that was loaded, and often of one of a few hubs. */
  int place(String type) {
    return oneIn(4) ? below(4) : below(count(type) + count(type) / 10 + 2);
  }

  NodeRef node(String type) {
    return node(type, place(type));
  }

  /** Nodes at later places fall between those at earlier ones. */
  static NodeRef node(String type, int place) {
    return switch (type) {
      case "person" -> NodeRef.of(type, personId(place));
      case "city" -> NodeRef.of(type, cityCode(place));
      case "doc" -> NodeRef.of(type, docId(place));
      case "part", "gear" -> NodeRef.of("part", maker(place), place / 3 - 9);
      case "memo" -> NodeRef.of(type, docId(place % 50), place);
      default -> NodeRef.of(type, place + 1L);
    };
  }

  private static long personId(int place) {
    return place * 7919L % 100_003 - 500;
  }

  private static String cityCode(int place) {
    return STEMS.get(place % STEMS.size()) + place;
  }

  private static UUID docId(int place) {
    return new UUID(place / 2 * 0x9e3779b97f4a7c15L, place);
  }

  private static String maker(int place) {
    return STEMS.get(place % 3);
  }

  Object value(String column) {
    return switch (column) {
      case "n" -> oneIn(20) ? among(ODD_LONGS) : (Object) (below(60_000) - 20_000L);
      case "score" -> oneIn(20) ? among(ODD_DOUBLES) : (Object) (below(80_000) / 8.0 - 3000);
      case "born" -> Instant.ofEpochMilli((below(90_000) - 30_000) * 1_000_003L);
      case "name" -> among(STEMS) + below(9000);
      case "age" -> below(40) - 3;
      default -> among(STEMS);
    };
  }

  @Nullable Object valueOrNull(String column) {
    return oneIn(12) ? null : value(column);
  }

  Row columns() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    Market.COLUMNS.forEach(column -> values.put(column, valueOrNull(column)));
    return Row.from(values);
  }

  /** A row that refers only to rows of the first load. */
  Row row(String table, int place) {
    Row row = columns();
    Long person = oneIn(8) ? null : personId(loaded("person"));
    int part = loaded("part");
    return switch (table) {
      case "city" -> row.with("code", cityCode(place));
      case "person" ->
          row.with("id", personId(place)).with("home", oneIn(8) ? null : cityCode(loaded("city")));
      case "doc" -> row.with("id", docId(place)).with("authorId", person);
      case "stock" ->
          row.with("id", place + 1L)
              .with("ownerId", person)
              .with("maker", oneIn(8) ? null : maker(part))
              .with("number", part / 3 - 9);
      case "memo" -> row.with("docId", docId(place % 50)).with("number", place);
      case "gear" -> row("part", place).with("fitterId", person);
      default ->
          row.with("maker", maker(place))
              .with("number", place / 3 - 9)
              .with("origin", cityCode(loaded("city")));
    };
  }

  private int loaded(String type) {
    return place(type) % count(type);
  }

  private NodeRef player(String... types) {
    String type = among(List.of(types));
    return node(type, loaded(type));
  }

  /** Over a third of {@code knows} start at the first person. */
  Map<String, Object> players(String relation) {
    Map<String, Object> players = new LinkedHashMap<>();
    switch (relation) {
      case "deal" -> {
        players.put("buyer", player("person", "part"));
        players.put("item", oneIn(3) ? List.of() : player("doc"));
        players.put(
            "witness", Stream.generate(() -> player("person")).limit(below(4)).distinct().toList());
      }
      case "remark" -> {
        players.put("about", player("knows", "deal"));
        players.put("by", player("city", "doc"));
      }
      default -> {
        boolean hub = relation.equals("knows") && oneIn(3);
        players.put("from", hub ? node("person", 0) : player("person"));
        players.put("to", player("person"));
      }
    }
    return players;
  }

  /** The players of one or more of the roles. */
  Map<String, Object> somePlayers(String relation, boolean mayBeEmpty) {
    Map<String, Object> players = players(relation);
    players.values().removeIf(player -> player.equals(List.of()) && !mayBeEmpty);
    String kept = among(List.copyOf(players.keySet()));
    players.keySet().removeIf(role -> !role.equals(kept) && !oneIn(3));
    return noted(players);
  }
}
