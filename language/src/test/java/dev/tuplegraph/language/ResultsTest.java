package dev.tuplegraph.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rows as records and as streams. */
class ResultsTest extends WithPeople {
  record Person(String name, Integer age) {}

  record Author(Person person, List<String> titles, List<Person> friends, NodeRef ref) {}

  record Named(Map<String, Person> people, Set<Person> all, Person[] some) {}

  enum Size {
    small,
    large
  }

  record Sample(
      int number,
      UUID uuid,
      Size size,
      Instant at,
      LocalDate day,
      BigDecimal price,
      double ratio) {}

  record Values(
      NodeValue node,
      RelationshipValue edge,
      PathValue path,
      Object any,
      ZonedDateTime at,
      DurationValue span) {}

  @Test
  void recordsTakeColumnsOrTheOneNode() {
    Person ada = new Person("Ada", 36);
    assertThat(
            query("MATCH (p:person {age: 36}) RETURN p.age AS age, p.name AS name")
                .toList(Person.class))
        .containsExactly(ada);
    assertThat(
            query("MATCH (p:person) WHERE p.name IN ['Ada', 'Di'] RETURN p ORDER BY p.name").stream(
                Person.class))
        .containsExactly(ada, new Person("Di", null));
    assertThat(
            query(
                    """
        MATCH (b:book)-->(p:person) RETURN p AS person, collect(b.title) AS titles,
          [(p)-[:follows {weight: 1}]->(f) | f] AS friends, p AS ref""")
                .toList(Author.class))
        .containsExactly(
            new Author(
                ada, List.of("Notes"), List.of(new Person("Bob", 7)), NodeRef.of("person", "Ada")));
    Named named =
        query("MATCH (p:person {age: 36}) RETURN {a: p} AS people, [p, p] AS all, [p] AS some")
            .toList(Named.class)
            .get(0);
    assertThat(named.people()).isEqualTo(Map.of("a", ada));
    assertThat(named.all()).containsExactly(ada);
    assertThat(named.some()).containsExactly(ada);
    assertThatThrownBy(() -> query("RETURN 'x' AS nam, 1 AS age").toList(Person.class))
        .isInstanceOf(TupleGraphException.class)
        .hasMessageContaining("nam");
  }

  @Test
  void recordsGoInAndComeOut() {
    Sample sample =
        new Sample(
            1,
            UUID.randomUUID(),
            Size.large,
            Instant.ofEpochSecond(5),
            LocalDate.of(2020, 1, 2),
            new BigDecimal("1.50"),
            0.5);
    assertThat(query("RETURN $it").with("it", sample).toList(Sample.class)).containsExactly(sample);
    Values values =
        query(
                """
        MATCH path = (node:book)-[edge]->(:person)
        RETURN node, edge, path, [node] AS any, datetime('2020-01-01T00:00+01:00') AS at, duration('P1D') AS span""")
            .toList(Values.class)
            .get(0);
    assertThat(values.path().relationships()).containsExactly(values.edge());
    assertThat(values.any()).isEqualTo(List.of(values.node()));
    assertThat(values.at().getOffset()).isEqualTo(ZoneOffset.ofHours(1));
    assertThat(query("RETURN $it").with("it", values).toList(Values.class)).containsExactly(values);
  }

  @Test
  void aRowThatFitsNoRecordUndoesTheWrite() {
    assertThatThrownBy(
            () ->
                query("CREATE (:person {name: 'Eve'}) RETURN 'Eve' AS name, 'old' AS age")
                    .toList(Person.class))
        .isInstanceOf(TupleGraphException.class);
    assertThat(db.table("person").get("Eve")).isEmpty();
  }

  @Test
  void streamsAreLazyAndKeepTheirSnapshot() {
    assertThat(query("UNWIND range(1, 2000000000) AS i RETURN i").first().orElseThrow().get(0))
        .isEqualTo(1L);
    try (Stream<Row> rows =
        query("UNWIND range(1, 2000000000) AS i MATCH (p:person {name: 'Ada'}) RETURN p.age")
            .stream()) {
      Iterator<Row> each = rows.iterator();
      each.next();
      query("MATCH (p:person) SET p.age = 1").execute();
      assertThat(Stream.generate(each::next).limit(3000).map(row -> row.get(0))).containsOnly(36L);
    }
    assertThat(query("UNWIND ['x', 'y'] AS name CREATE (:person {name: name}) RETURN name").first())
        .isPresent();
    assertThat(db.table("person").get("y")).isPresent();
  }
}
