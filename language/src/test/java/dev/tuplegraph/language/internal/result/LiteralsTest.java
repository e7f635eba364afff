package dev.tuplegraph.language.internal.result;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.language.DurationValue;
import dev.tuplegraph.language.NodeValue;
import dev.tuplegraph.language.RelationshipValue;
import dev.tuplegraph.schema.NodeRef;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LiteralsTest {
  @Test
  void aPathShowsWhichWayEachRelationshipPoints() {
    NodeValue ada =
        new ShownNode(NodeRef.of("Person", 1), List.of("Person"), Map.of("name", "Ada"));
    NodeValue other = new ShownNode(NodeRef.of("node", 2), List.of(), Map.of());
    RelationshipValue knows =
        new ShownRelationship(
            "KNOWS OF", Optional.empty(), ada.ref(), other.ref(), Map.of("since", 2020L));
    assertThat(new ShownPath(List.of(ada, other), List.of(knows)))
        .hasToString("(:Person {name: 'Ada'})-[:`KNOWS OF` {since: 2020}]->()");
    assertThat(new ShownPath(List.of(other, ada), List.of(knows)))
        .hasToString("()<-[:`KNOWS OF` {since: 2020}]-(:Person {name: 'Ada'})");
  }

  @Test
  void valuesAreWrittenAsAQueryWouldHaveThem() {
    List<Object> values =
        Arrays.asList(
            null,
            1.0,
            new BigDecimal("1e3"),
            "it's\\\n\u001b",
            Map.of("a`b", true),
            LocalDate.EPOCH,
            DurationValue.of(0, 1, 0, 0),
            new byte[] {10});
    assertThat(Literals.of(values))
        .isEqualTo(
            "[null, 1.0, 1000, 'it\\'s\\\\\\n\\u001b', {`a``b`: true}, date('1970-01-01'), duration('P1D'), 0x0a]");
  }
}
