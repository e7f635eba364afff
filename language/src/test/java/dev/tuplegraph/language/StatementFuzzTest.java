package dev.tuplegraph.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.core.testing.Seeds;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.language.tck.Features;
import dev.tuplegraph.schema.Schema;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever a statement says, it succeeds or fails in good order, and all or nothing. */
class StatementFuzzTest {
  private static final int ROUNDS = Integer.getInteger("rounds", Seeds.SOAK ? 1000 : 12);
  private static final int STATEMENTS = 20;

  /** A round ends once the text of its store is this long. */
  private static final int LARGEST = 6000;

  private static final String GROWN =
      """
      CREATE (a:A {num: 1, name: 'a'})-[:T {num: 1}]->(b:B {num: 2, list: [1, 2]})-[:T]->(c {name: 'c'}),
        (c)-[:KNOWS]->(a), (a)-[:T]->(a), (:A {num: 3})""";
  private static final String DECLARED =
      """
      CREATE (a:person {name: 'a', age: 1})-[:follows {weight: 1}]->(b:pilot {name: 'b', hours: 2})-[:manager]->(a),
        (a)-[:knows]->(b), (k:book {title: 't'})-[:author]->(a), (k)-[:stock]->(:shop {country: 'GB', number: 1}),
        (k)<-[:item]-(:sale {price: 1})-[:buyer]->(b), (a)-[:wrote]->(:note {text: 'n'}), (:club)-[:member]->(a)""";

  @Test
  void mutatedScenariosOfTheTck() {
    List<String[]> texts =
        Features.scenarios().stream()
            .filter(scenario -> !scenario.outline().contains("temporal") && scenario.example() < 3)
            .map(scenario -> scenario.query().split("\\s+|(?=[()\\[\\]{},])|(?<=[()\\[\\]{},])"))
            .toList();
    fuzz(
        Stores.EMPTY,
        GROWN,
        random -> {
          List<String> words = new ArrayList<>(List.of(texts.get(random.nextInt(texts.size()))));
          String[] other = texts.get(random.nextInt(texts.size()));
          int place = random.nextInt(words.size());
          switch (random.nextInt(5)) {
            case 0 -> words.set(place, other[random.nextInt(other.length)]);
            case 1 -> Collections.swap(words, place, random.nextInt(words.size()));
            case 2 -> {
              words.replaceAll(word -> word.equals("RETURN") ? "WITH *," : word);
              words.addAll(List.of(other));
            }
            case 3 -> {
              words.add(0, "MATCH (outer) CALL {");
              words.add("} RETURN *");
            }
            default -> words.add(0, "MATCH (a)-[r]->(b), (n) WITH * LIMIT 3");
          }
          return String.join(" ", words);
        });
  }

  @Test
  void clausesOnAGrowingSchema() {
    fuzz(
        Stores.EMPTY,
        GROWN,
        random -> new RandomStatement(random, "A B C", "T KNOWS U", "num name list other").text());
  }

  @Test
  void clausesOnADeclaredSchema() {
    fuzz(
        Stores.SHOP,
        DECLARED,
        random ->
            new RandomStatement(
                    random,
                    "person pilot book shop sale club note stock follows",
                    "follows knows manager author stock buyer item member wrote",
                    "name age title text weight boss price")
                .text());
  }

  private static void fuzz(Schema schema, String data, Function<Random, String> statements) {
    Seeds.run(
        seed -> {
          Random random = new Random(seed);
          Map<String, String> faults = new TreeMap<>();
          int succeeded = 0;
          for (int round = 0; round < ROUNDS; round++) {
            try (TupleGraph db = TupleGraph.inMemory(schema)) {
              Stores.grow(db, data);
              if (round % 2 == 0) {
                Stores.engine(db).images().setEager(0);
              }
              succeeded += round(db, () -> statements.apply(random), faults);
              assertThat(db.check().problems()).isEmpty();
            }
          }
          assertThat(faults).isEmpty();
          assertThat(succeeded).isGreaterThan(ROUNDS * 2);
        });
  }

  /** Counts the statements that succeed, and notes the shortest with each fault. */
  private static int round(TupleGraph db, Supplier<String> statements, Map<String, String> faults) {
    List<String> before = Stores.contents(db);
    int succeeded = 0;
    for (int i = 0; i < STATEMENTS && String.join("", before).length() < LARGEST; i++) {
      String text = statements.get();
      String fault = null;
      TextQuery query = null;
      try {
        query = TextQuery.of(db, text);
        query.growing().timeout(Duration.ofSeconds(1)).execute();
        before = query.writes() ? Stores.contents(db) : before;
        succeeded++;
      } catch (TupleGraphException refused) {
        fault =
            query != null && query.writes() && !before.equals(Stores.contents(db))
                ? "left a trace"
                : null;
      } catch (RuntimeException e) {
        fault =
            e
                + " at "
                + Stream.of(e.getStackTrace())
                    .filter(frame -> frame.getClassName().startsWith("dev."))
                    .limit(3)
                    .toList();
      }
      if (fault != null) {
        faults.merge("\n" + fault, "\n  " + text, (a, b) -> a.length() <= b.length() ? a : b);
      }
    }
    return succeeded;
  }
}
