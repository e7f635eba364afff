package dev.tuplegraph.cli.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.Schema;
import java.util.List;
import org.jline.reader.Candidate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
  private static final Schema SCHEMA =
      Schema.fromJson(
          """
          {"tables": {
             "person": {"columns": {"id": "long", "name": "string"}, "primaryKey": ["id"]},
             "pet shop": {"columns": {"id": "long", "number": "int"}, "primaryKey": ["id"]}},
           "relations": {
             "pays": {"roles": {"from": ["person"], "to": ["pet shop"]}, "columns": {"net": "int"}},
             "sale": {"roles": {"buyer": ["person"], "seller": ["person"], "place": ["pet shop"]}}}}""");

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          MATCH (p:pe                     => person,`pet shop`
          MATCH (p:`pet s                 => `pet shop`
          MATCH (s:sa                     => sale
          MATCH ()-[:p                    => pays,place
          MATCH ()-[:pays|bu              => buyer
          MATCH (p:person) RETURN p.n     => name
          MATCH ()-[k:pays]-() WHERE k.n  => net
          MATCH (p) RETURN p.n            => name,number,net
          MATCH (p:person {id: 1, n       => name
          RETURN 1; opt                   => OPTIONAL
          RETURN coal                     => coalesce(
          RETURN $c                       => city
          CALL db.lab                     => labels(
          .s                              => schema
          .schema sa                      => sale
          RETURN 'opt                     => ""
          RETURN 1 // opt                 => ""
          """)
  void offersWhatCanStandAtTheCursor(String line, String expected) {
    try (TupleGraph db = TupleGraph.inMemory(SCHEMA)) {
      assertThat(new Completion(() -> db, List.of("city")).at(line, line.length()))
          .extracting(Candidate::value)
          .containsExactlyInAnyOrder(expected.isEmpty() ? new String[0] : expected.split(","));
    }
  }
}
