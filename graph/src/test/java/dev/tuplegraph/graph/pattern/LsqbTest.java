package dev.tuplegraph.graph.pattern;

import static dev.tuplegraph.schema.Conditions.ne;
import static dev.tuplegraph.schema.Expressions.column;

import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.testing.CsvFile;
import dev.tuplegraph.core.testing.SharedData;
import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.Loader;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.testing.Answers;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.RelationBuilder;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.TableBuilder;
import dev.tuplegraph.schema.Types;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The LSQB patterns. Posts and comments are subtypes of message, edge files are relations, and the
 * other columns are foreign keys.
 */
class LsqbTest {
  private static final GraphPattern KNOWS_TWICE =
      GraphPattern.of().edge("a", "knows", "b").edge("b", "knows", "c");
  private static final GraphPattern TRIANGLE = KNOWS_TWICE.edge("c", "knows", "a");
  private static final GraphPattern TAGGED =
      GraphPattern.of().edge("m", "hasTag", "t").edge("m", "Message.creator", "p");
  private static final GraphPattern LIKED = GraphPattern.of().edge("liker", "likes", "m");
  private static final GraphPattern REPLIED =
      GraphPattern.of().edge("reply", "Comment.parent", "m");

  private static TupleGraph db;
  private static Answers answers;

  @BeforeAll
  static void load(@TempDir Path dir) {
    answers = new Answers("lsqb");
    db =
        TupleGraph.open(dir, schema(), StoreOptions.defaults().withDurability(Durability.BUFFERED));
    db.load(LoadOptions.defaults(), LsqbTest::fill);
  }

  @AfterAll
  static void close() {
    if (db != null) {
      db.close();
    }
  }

  @Test
  void aLongChain() {
    is(
        1,
        GraphPattern.of()
            .edge("city", "City.country", "country")
            .edge("person", "Person.city", "city")
            .edge("forum", "hasMember", "person")
            .edge("post", "Post.forum", "forum")
            .edge("comment", "Comment.parent", "post")
            .edge("comment", "hasTag", "tag")
            .edge("tag", "Tag.class", "class"));
  }

  @Test
  void cycles() {
    is(
        2,
        GraphPattern.of()
            .edge("comment", "Message.creator", "a")
            .edge("post", "Message.creator", "b")
            .node("post", "Post")
            .edge("comment", "Comment.parent", "post")
            .edge("a", "knows", "b"));
    GraphPattern sameCountry = TRIANGLE;
    GraphPattern sameContinent = TRIANGLE;
    for (String person : List.of("a", "b", "c")) {
      sameCountry =
          sameCountry
              .edge(person, "Person.city", person + "City")
              .edge(person + "City", "City.country", "country");
      sameContinent =
          sameContinent
              .edge(person, "Person.city", person + "City")
              .edge(person + "City", "City.country", person + "Country")
              .edge(person + "Country", "Country.continent", "continent");
    }
    is(3, sameCountry);
    answers.check(
        10,
        Map.of(
            "anywhere",
            db.match(TRIANGLE).count(),
            "sameContinent",
            db.match(sameContinent).count()));
  }

  @Test
  void starsWithRequiredAndOptionalArms() {
    is(4, TAGGED.edge("liker", "likes", "m").edge("reply", "Comment.parent", "m"));
    is(7, TAGGED.optional(LIKED).optional(REPLIED));
  }

  @Test
  void inequalityAndNegation() {
    GraphPattern otherTag =
        REPLIED.edge("m", "hasTag", "t").edge("reply", "hasTag", "u").where(ne("t", column("u")));
    is(5, otherTag);
    is(8, otherTag.without(GraphPattern.of().edge("reply", "hasTag", "t")));
    GraphPattern interests =
        KNOWS_TWICE.edge("c", "hasInterest", "tag").where(ne("a", column("c")));
    is(6, interests);
    is(9, interests.without(GraphPattern.of().edge("a", "knows", "c")));
  }

  private static void is(int question, GraphPattern pattern) {
    answers.check(question, db.match(pattern).count());
  }

  private static Schema schema() {
    return Schema.builder()
        .table("Continent", LsqbTest::keyed)
        .table("Country", t -> refers(keyed(t), "continent", "Continent"))
        .table("City", t -> refers(keyed(t), "country", "Country"))
        .table("Person", t -> refers(keyed(t), "city", "City"))
        .table("TagClass", LsqbTest::keyed)
        .table("Tag", t -> refers(keyed(t), "class", "TagClass"))
        .table("Forum", LsqbTest::keyed)
        .table(
            "Message",
            t -> refers(t.column("id", Types.STRING).primaryKey("id"), "creator", "Person"))
        .table("Post", t -> refers(t.subtypeOf("Message"), "forum", "Forum"))
        .table(
            "Comment",
            t ->
                t.subtypeOf("Message")
                    .column("parentId", Types.STRING)
                    .foreignKey(f -> f.on("parentId").references("Message").belongsTo("parent")))
        .edge("knows", "Person", "Person", RelationBuilder::symmetric)
        .edge("hasMember", "Forum", "Person")
        .edge("hasInterest", "Person", "Tag")
        .edge("likes", "Person", "Message")
        .edge("hasTag", "Message", "Tag")
        .build();
  }

  private static TableBuilder keyed(TableBuilder table) {
    return table.column("id", Types.LONG).primaryKey("id");
  }

  private static void refers(TableBuilder table, String name, String target) {
    table
        .column(name + "Id", Types.LONG)
        .foreignKey(f -> f.on(name + "Id").references(target).belongsTo(name));
  }

  private static void fill(Loader loader) {
    for (String table : List.of("Continent", "TagClass", "Forum")) {
      lines(table).forEach(c -> loader.row(0, table, Row.of("id", id(table, c.get(0)))));
    }
    Map.of("Country", "continentId", "City", "countryId", "Person", "cityId", "Tag", "classId")
        .forEach(
            (table, key) ->
                lines(table)
                    .forEach(
                        c ->
                            loader.row(
                                0,
                                table,
                                Row.of("id", id(table, c.get(0)), key, Long.valueOf(c.get(1))))));
    for (List<String> c : lines("Post")) {
      loader.row(
          0,
          "Post",
          Row.of(
              "id",
              id("Post", c.get(0)),
              "creatorId",
              Long.valueOf(c.get(1)),
              "forumId",
              Long.valueOf(c.get(2))));
    }
    for (List<String> c : lines("Comment")) {
      Object parent = c.get(3).isEmpty() ? id("Comment", c.get(4)) : id("Post", c.get(3));
      loader.row(
          0,
          "Comment",
          Row.of(
              "id",
              id("Comment", c.get(0)),
              "creatorId",
              Long.valueOf(c.get(1)),
              "parentId",
              parent));
    }
    for (String file :
        List.of(
            "Person_knows_Person",
            "Forum_hasMember_Person",
            "Person_hasInterest_Tag",
            "Person_likes_Post",
            "Person_likes_Comment",
            "Post_hasTag_Tag",
            "Comment_hasTag_Tag")) {
      String[] name = file.split("_");
      for (List<String> c : lines(file)) {
        NodeRef from = NodeRef.of(name[0], id(name[0], c.get(0)));
        loader.link(
            0,
            name[1],
            Map.of("from", from, "to", NodeRef.of(name[2], id(name[2], c.get(1)))),
            Row.of());
      }
    }
  }

  /** Posts and comments share one key space, but their ids are unique only within each. */
  private static Object id(String type, String cell) {
    return type.matches("Post|Comment") ? type + cell : Long.valueOf(cell);
  }

  private static List<List<String>> lines(String file) {
    List<List<String>> lines = CsvFile.read(SharedData.path("data/lsqb/" + file + ".csv"), '|');
    return lines.subList(1, lines.size());
  }
}
