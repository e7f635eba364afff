package dev.tuplegraph.language;

import dev.tuplegraph.graph.TupleGraph;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A small store for each test. */
abstract class WithPeople {
  final TupleGraph db = TupleGraph.inMemory(Stores.SHOP);

  @BeforeEach
  void fill() {
    query(
            """
        CREATE (a:person {name: 'Ada', age: 36})-[:follows {weight: 1}]->(b:person {name: 'Bob', age: 7}),
          (b)-[:follows {weight: 2}]->(c:pilot {name: 'Cy', hours: 1}), (a)-[:follows {weight: 9}]->(c),
          (:book {title: 'Notes'})-[:author]->(a), (:person {name: 'Di'})""")
        .execute();
  }

  @AfterEach
  void close() {
    db.close();
  }

  TextQuery query(String text) {
    return TextQuery.of(db, text);
  }
}
