package dev.tuplegraph.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.SchemaBuilder;
import dev.tuplegraph.schema.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loader has its own ways to encode relations and to find their players. */
class LoadedRelationsTest extends RelationFixture {
  private static final int NODES = 40;

  private final List<Rejection> rejects = new ArrayList<>();
  private final LoadOptions rejecting = LoadOptions.defaults().withRejects(rejects::add);

  private record Given(String relation, Map<String, ?> players, Row columns) {}

  private static SchemaBuilder schema() {
    return tables()
        .table("word", t -> t.column("text", Types.STRING).primaryKey("text"))
        .edge("e", "a", "word", r -> r.column("note", Types.STRING).column("blob", Types.BYTES))
        .edge("e2", "word", "word")
        .relation(
            "meeting",
            r ->
                r.role("who", o -> o.playedBy("a", "word").many())
                    .role("at", o -> o.playedBy("word", "a").optional())
                    .role("about", o -> o.playedBy("e").optional()));
  }

  private static NodeRef word(String text) {
    return NodeRef.of("word", text);
  }

  /** Some continue others after a zero, and some are too long for an inverse entry's value. */
  private static String text(int number) {
    return number / 4 + List.of("", "\0", "\0x", "y".repeat(1100)).get(number % 4);
  }

  private static Given randomRelation(Random random) {
    NodeRef a = a(random.nextInt(NODES));
    NodeRef word = word(text(random.nextInt(NODES)));
    return switch (random.nextInt(5)) {
      case 0 -> new Given("e", ends(a, word), Row.of("note", "n".repeat(random.nextInt(400))));
      case 1 -> new Given("e2", ends(word, word(text(random.nextInt(NODES)))), NONE);
      case 2 -> new Given("meeting", Map.of("who", word, "at", a), NONE);
      case 3 ->
          new Given("meeting", Map.of("who", a, "at", word, "about", NodeRef.of("e", 1)), NONE);
      default -> {
        List<NodeRef> who =
            IntStream.rangeClosed(0, random.nextInt(12)).mapToObj(i -> a(i)).toList();
        yield new Given("meeting", Map.of("who", who), NONE);
      }
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 6000})
  void aLoadStoresWhatSingleWritesDo(int count) {
    Random random = new Random(count);
    List<Given> relations = new ArrayList<>();
    relations.add(new Given("e", ends(a(0), word(text(0))), Row.of("blob", new byte[200_000])));
    IntStream.range(0, count).forEach(i -> relations.add(randomRelation(random)));
    open(schema());
    for (int i = 0; i < NODES; i++) {
      db.table("a").insert(Row.of("id", i));
      db.table("word").insert(Row.of("text", text(i)));
    }
    relations.forEach(r -> db.relation(r.relation()).link(r.players(), r.columns()));
    List<String> written = data();
    db.close();

    dir = dir.resolve("loaded");
    open(schema());
    db.load(
        LoadOptions.defaults(),
        loader -> {
          relations.forEach(r -> loader.link(0, r.relation(), r.players(), r.columns()));
          for (int i = NODES - 1; i >= 0; i--) {
            loader.row(i, "a", Row.of("id", i));
            loader.row(i, "word", Row.of("text", text(i)));
          }
        });

    assertThat(data()).isEqualTo(written);
  }

  private List<String> data() {
    return contents().stream().filter(line -> !line.contains("SCHEMA")).toList();
  }

  @Test
  void aPlayerIsNotTakenForARowWhoseKeyItContinuesOrBegins() {
    open(schema());
    List<String> players = List.of("x", "x\0", "x\0y", "y", "y\0", "");

    db.load(
        rejecting,
        loader -> {
          loader.row(10, "word", Row.of("text", "x"));
          loader.row(11, "word", Row.of("text", "y\0"));
          for (int i = 0; i < players.size(); i++) {
            loader.link(i, "e2", ends(word("x"), word(players.get(i))), NONE);
          }
        });

    assertThat(rejects).extracting(Rejection::position).containsExactly(1L, 2L, 3L, 5L);
  }

  @Test
  void anIdIsRefusedIfItIsGivenTwiceOrIsStored() {
    open(schema());
    db.table("word").insert(Row.of("text", "x"));
    Map<String, Object> loop = ends(word("x"), word("x"));

    db.load(rejecting, l -> List.of(5, 5, 7).forEach(id -> l.link(id, "e2", id, loop, NONE)));
    db.load(rejecting, l -> List.of(6, 7, 8).forEach(id -> l.link(id, "e2", id, loop, NONE)));

    assertThat(rejects).extracting(Rejection::position).containsExactly(5L, 7L);
    assertThat(db.relation("e2").count()).isEqualTo(4);
  }

  @Test
  void aRelationWithAnEntryBeyondTheLimitsIsRefused() {
    open(schema());
    String text = "x".repeat(8170);
    Row large = Row.of("note", "n".repeat(9 << 20), "blob", new byte[9 << 20]);

    db.load(
        rejecting,
        loader -> {
          loader.row(0, "a", Row.of("id", 1));
          loader.row(1, "word", Row.of("text", text));
          loader.row(2, "word", Row.of("text", "x"));
          loader.link(3, "e", ends(a(1), word(text)), NONE);
          loader.link(4, "e", ends(a(1), word("x")), large);
          loader.link(5, "e", ends(a(1), word("x")), NONE);
        });

    assertThat(rejects).extracting(Rejection::position).containsExactly(3L, 4L);
    assertThat(rejects.get(0).reason()).contains("key limit");
    assertThat(rejects.get(1).reason()).contains("value limit");
    assertThat(db.relation("e").count()).isEqualTo(1);
  }
}
