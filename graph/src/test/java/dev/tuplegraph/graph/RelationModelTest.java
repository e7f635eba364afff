package dev.tuplegraph.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.graph.RelationModel.Instance;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.Deletion;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.RelationBuilder;
import dev.tuplegraph.schema.RelationDefinition;
import dev.tuplegraph.schema.RoleDefinition;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.SchemaBuilder;
import dev.tuplegraph.schema.Types;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random writes, loads, expiries and queries give what a naive model gives. */
class RelationModelTest extends RelationFixture {
  private static final int ROWS = 14;

  private RelationModel model;
  private Random random;
  private long loadedIds = 1L << 20;

  private static SchemaBuilder schema() {
    return tables()
        .edge(
            "friend",
            "a",
            "a",
            r ->
                weighted(r)
                    .symmetric()
                    .uniqueByPlayers()
                    .role("from", o -> o.atMostPerPlayer(2))
                    .role("to", o -> o.atMostPerPlayer(2)))
        .relation(
            "team",
            r ->
                weighted(r)
                    .role("lead", "a", "temp")
                    .role(
                        "member",
                        o ->
                            o.playedBy("a", "temp").atLeast(2).atMost(10).onDelete(OnDelete.UNLINK))
                    .role(
                        "room",
                        o ->
                            o.playedBy("b")
                                .optional()
                                .atMostPerPlayer(1)
                                .onDelete(OnDelete.RESTRICT))
                    .index("lead", "room")
                    .index("lead", "w")
                    .index("w", "member"))
        .relation(
            "note",
            r ->
                weighted(r)
                    .role("about", "team", "friend", "note")
                    .role("by", o -> o.playedBy("temp", "b").optional().onDelete(OnDelete.UNLINK))
                    .index("by", "about"));
  }

  private static RelationBuilder weighted(RelationBuilder relation) {
    return relation.column("w", Types.LONG);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1 << 20})
  void theStoreAgreesWithTheModel(int cacheBytes) {
    options = options.withCacheBytes(cacheBytes);
    open(schema());
    model = new RelationModel(db.schema());
    Seeds.run(
        seed -> {
          random = new Random(seed + cacheBytes);
          for (int step = 1; step <= (Seeds.SOAK ? 50_000 : 800); step++) {
            act(step);
            compareQuery();
            if (step % 100 == 0) {
              assertThat(db.check().problems()).isEmpty();
            }
          }
        });
    assertThat(model.links).isNotEmpty();
  }

  private void act(int step) {
    switch (random.nextInt(16)) {
      case 0, 1, 2, 3, 4 -> insert(node(pick(List.of("a", "a", "b", "temp"))));
      case 5, 6, 7, 8 -> link(instance(0));
      case 9 -> ensure(instance(0));
      case 10, 11 -> change();
      case 12 -> delete(node(pick(List.of("a", "b", "temp", "friend", "team", "note"))));
      case 13 -> expire(node("temp"));
      case 14 -> load();
      default -> {
        if (step % 8 == 0) {
          store().sweeper().sweep();
        }
      }
    }
  }

  private void insert(NodeRef row) {
    if (model.rows.add(row)) {
      db.table(row.type()).insert(Row.of("id", id(row)));
    }
  }

  private void link(Instance wanted) {
    Link made =
        attempt(
            model.allows(wanted),
            () -> db.relation(wanted.ref().type()).link(wanted.players(), columns(wanted)));
    if (made != null) {
      model.links.put(made.ref(), new Instance(made.ref(), wanted.players(), wanted.weight()));
    }
  }

  private void ensure(Instance wanted) {
    List<NodeRef> same =
        model
            .ofType(wanted.ref().type())
            .filter(link -> model.samePlayers(link, wanted))
            .map(Instance::ref)
            .toList();
    Linked result =
        attempt(
            !same.isEmpty() || model.allows(wanted),
            () -> db.relation(wanted.ref().type()).linkIfAbsent(wanted.players(), columns(wanted)));
    if (result != null) {
      assertThat(result.created()).isEqualTo(same.isEmpty());
      model.links.putIfAbsent(
          result.link().ref(),
          new Instance(result.link().ref(), wanted.players(), wanted.weight()));
    }
  }

  private void change() {
    Instance other = instance(0);
    Instance old = model.links.get(node(other.ref().type()));
    if (old == null) {
      return;
    }
    Relation relation = db.relation(old.ref().type());
    String role = pick(List.copyOf(other.players().keySet()));
    Map<String, List<NodeRef>> players = new LinkedHashMap<>(old.players());
    players.put(role, other.players().get(role));
    Instance next = new Instance(old.ref(), players, other.weight());
    if (attempt(
            model.allows(next),
            () -> relation.setPlayers(id(old.ref()), Map.of(role, players.get(role))))
        != null) {
      relation.update(id(old.ref()), columns(next));
      model.links.put(old.ref(), next);
    }
  }

  private void delete(NodeRef node) {
    Set<NodeRef> gone = model.delete(node);
    Deletion report =
        attempt(
            gone != null,
            () ->
                db.schema().hasTable(node.type())
                    ? db.table(node.type()).delete(node)
                    : db.relation(node.type()).unlink(id(node)));
    if (report != null) {
      assertThat(report.removed()).containsExactlyInAnyOrderElementsOf(gone);
    }
  }

  private void expire(NodeRef row) {
    db.table("temp").expireIn(row, Duration.ofMillis(1));
    clock.advance(Duration.ofMillis(1));
    model.delete(row);
  }

  /** A load refuses just the relations that linking them one by one would. */
  private void load() {
    Set<Long> refused = new HashSet<>();
    Set<Long> expected = new HashSet<>();
    loadedIds += 1 << 20;
    List<Instance> items = Stream.generate(() -> instance(++loadedIds)).limit(8).toList();
    db.load(
        LoadOptions.defaults().withRejects(rejection -> refused.add(rejection.position())),
        loader ->
            items.forEach(
                item ->
                    loader.link(
                        id(item.ref()),
                        item.ref().type(),
                        id(item.ref()),
                        item.players(),
                        columns(item))));
    for (Instance item : items) {
      if (model.allows(item)) {
        model.links.put(item.ref(), item);
      } else {
        expected.add(id(item.ref()));
      }
    }
    assertThat(refused).isEqualTo(expected);
  }

  private void compareQuery() {
    Instance like =
        model.links.isEmpty() || random.nextBoolean()
            ? instance(0)
            : pick(List.copyOf(model.links.values()));
    Map<String, NodeRef> bound = new HashMap<>();
    like.players()
        .forEach(
            (role, players) ->
                players.stream()
                    .findFirst()
                    .filter(p -> random.nextBoolean())
                    .ifPresent(p -> bound.put(role, p)));
    long least = random.nextInt(5) - 2;
    LinkQuery<Link> query = db.relation(like.ref().type()).find(bound);
    query = least > 0 ? query.where(Conditions.gte("w", least)) : query;
    List<Instance> expected =
        model
            .ofType(like.ref().type())
            .filter(link -> model.has(link, bound) && link.weight() >= least)
            .toList();

    List<Link> found = query.toList();
    assertThat(found)
        .extracting(Link::ref)
        .containsExactlyInAnyOrderElementsOf(expected.stream().map(Instance::ref).toList());
    for (Link link : found) {
      Map<String, List<NodeRef>> players = new HashMap<>();
      like.players().keySet().forEach(role -> players.put(role, link.players(role)));
      assertThat(
              model.samePlayers(model.links.get(link.ref()), new Instance(link.ref(), players, 0)))
          .isTrue();
      bound.forEach((role, player) -> assertThat(link.players(role)).contains(player));
    }
    assertThat(query.select("w").orderBy(Order.desc("w")).limit(3).toList())
        .extracting(row -> row.getLong("w"))
        .isEqualTo(
            expected.stream()
                .map(Instance::weight)
                .sorted(Comparator.reverseOrder())
                .limit(3)
                .toList());
  }

  private Instance instance(long id) {
    RelationDefinition def = pick(db.schema().relations());
    Map<String, List<NodeRef>> players = new LinkedHashMap<>();
    for (RoleDefinition role : def.roles()) {
      int count = role.minPlayers() + random.nextInt(role.maxPlayers() - role.minPlayers() + 1);
      players.put(
          role.name(),
          Stream.generate(() -> node(pick(role.playerTypes()))).limit(count).distinct().toList());
    }
    return new Instance(NodeRef.of(def.name(), id), players, random.nextInt(4));
  }

  /** Usually one that exists, if it is to be a relation; else any of a few rows. */
  private NodeRef node(String type) {
    List<Instance> existing = model.ofType(type).toList();
    return existing.isEmpty()
        ? NodeRef.of(type, db.schema().hasTable(type) ? random.nextInt(ROWS) : -1)
        : pick(existing).ref();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static <T> T attempt(boolean allowed, Supplier<T> call) {
    if (allowed) {
      return call.get();
    }
    assertThatThrownBy(call::get).isInstanceOf(ConstraintViolationException.class);
    return null;
  }

  private static Row columns(Instance link) {
    return Row.of("w", link.weight());
  }

  private static long id(NodeRef node) {
    return (Long) node.key().get(0);
  }
}
