package dev.tuplegraph.graph.engine;

import static dev.tuplegraph.schema.Expressions.column;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tuplegraph.core.Page;
import dev.tuplegraph.core.internal.files.Folders;
import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.LinkQuery;
import dev.tuplegraph.graph.Matches;
import dev.tuplegraph.graph.Net;
import dev.tuplegraph.graph.RowResults;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.internal.db.ScopedGraph;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Include;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/**
 * Asks one random question through every front end that can express it: with and without indexes,
 * and with so little working memory that every sort, group and distinct goes to disk.
 */
class FrontEndsTest {
  private static final int TRIES = 40;
  private static final List<Society> SOCIETIES =
      List.of(new Society(1, false), new Society(2, true));
  private static final List<List<TupleGraph>> STORES = new ArrayList<>();
  private static Path folder;

  @BeforeContainer
  static void open() throws IOException {
    folder = Files.createTempDirectory("front-ends");
    for (Society society : SOCIETIES) {
      Path own = folder.resolve("s" + STORES.size());
      STORES.add(
          List.of(
              withoutImage(society.open(own.resolve("plain"), false)),
              withoutImage(society.open(own.resolve("indexed"), true)),
              withImage(society.open(own.resolve("imaged"), STORES.size() % 2 == 0))));
    }
  }

  private static TupleGraph withoutImage(TupleGraph db) {
    Net.images(db).stop();
    return db;
  }

  private static TupleGraph withImage(TupleGraph db) {
    Net.images(db).setEager(0);
    return db;
  }

  @AfterContainer
  static void close() throws IOException {
    STORES.forEach(stores -> stores.forEach(TupleGraph::close));
    Folders.delete(folder);
  }

  private static void inEveryStore(int society, Consumer<TupleGraph> ask) {
    for (TupleGraph db : STORES.get(society)) {
      for (long workingBytes : List.of(64L << 20, 4096L)) {
        ((ScopedGraph) db).runner().engine().setWorkingBytes(workingBytes);
        ask.accept(db);
      }
    }
  }

  @Property(tries = TRIES, seed = "16", shrinking = ShrinkingMode.OFF)
  void aQuestionAboutPeopleHasOneAnswer(@ForAll long seed) {
    Random random = new Random(seed);
    int which = random.nextInt(SOCIETIES.size());
    List<Society.Person> people = SOCIETIES.get(which).people();
    Question<Society.Person> question =
        new Question<>(random, Vocabulary.ofPeople(SOCIETIES.get(which)));
    Condition condition = question.claim.condition().apply("");
    List<NodeRef> everyone =
        SOCIETIES.get(which).everyone.stream().map(person -> Society.ref(person.id())).toList();
    Answer answer = new Answer(question, people);
    inEveryStore(
        which,
        db -> {
          Query<Row> table = db.table("person").where(condition);
          answer.check(table);
          answer.check(db.traverse(table));
          answer.check(db.traverse(db.table("person").query()).where(condition));
          answer.check(db.traverse(everyone).where(condition));
          answer.check(
              db.traverse(db.table("root").query()).follow(Step.out("lists").reaching(condition)));
          Condition onP = question.claim.condition().apply("p.");
          answer.check(db.match(GraphPattern.of().node("p", "person").where(onP)), "p.");
          answer.check(db.match(GraphPattern.of().edge("r", "lists", "p").where(onP)), "p.");
          Include listed =
              Include.of("lists")
                  .where(condition)
                  .orderBy(question.order(""))
                  .limit(question.limit)
                  .select("id");
          assertThat(
                  ids(
                      db.table("root")
                          .query()
                          .include(listed)
                          .first()
                          .orElseThrow()
                          .getRows("lists")))
              .as("%s", question)
              .isEqualTo(answer.ids.stream().limit(question.limit).toList());
        });
  }

  @Property(tries = TRIES, seed = "17", shrinking = ShrinkingMode.OFF)
  void aQuestionAboutLinksHasOneAnswer(@ForAll long seed) {
    Random random = new Random(seed);
    int which = random.nextInt(SOCIETIES.size());
    List<Society.Knows> links = SOCIETIES.get(which).links;
    long wording = random.nextLong();
    Function<Boolean, Question<Society.Knows>> asked =
        seesDeleted ->
            new Question<>(
                new Random(wording), Vocabulary.ofLinks(SOCIETIES.get(which), seesDeleted));
    Question<Society.Knows> question = asked.apply(false);
    Condition condition = question.claim.condition().apply("");
    Condition onK = question.claim.condition().apply("k.");
    Answer all = new Answer(question, links);
    Answer withDeleted = new Answer(asked.apply(true), links);
    Answer fromLive =
        new Answer(question, links.stream().filter(link -> !link.from().gone()).toList());
    Answer betweenLive =
        new Answer(
            question,
            links.stream().filter(link -> !link.from().gone() && !link.to().gone()).toList());
    Society.Person hub = SOCIETIES.get(which).everyone.get(random.nextInt(3));
    Answer toHub =
        new Answer(asked.apply(true), links.stream().filter(link -> link.to() == hub).toList());
    inEveryStore(
        which,
        db -> {
          withDeleted.check(db.relation("knows").where(condition));
          toHub.check(
              db.relation("knows").find(Map.of("to", Society.ref(hub.id()))).where(condition));
          all.check(db.match(GraphPattern.of().node("k", "knows").where(onK)), "k.");
          betweenLive.check(
              db.match(GraphPattern.of().edge("a", "knows", "b", "k").where(onK)), "k.");
          Traversal people = db.traverse(db.table("person").query());
          fromLive.check(people.onto("knows", "from").where(condition));
          Traversal crossed = people.follow(Step.out("knows").where(condition));
          assertThat(crossed.count()).as("%s", question).isEqualTo(betweenLive.ids.size());
          assertThat(crossed.paths().stream().map(path -> path.links().get(0).ref().key().get(0)))
              .as("%s", question)
              .containsExactlyInAnyOrderElementsOf(betweenLive.ids);
        });
  }

  private static List<Object> ids(List<Row> rows) {
    return values(rows).stream().map(row -> row.get(0)).toList();
  }

  private static List<List<Object>> values(List<Row> rows) {
    return rows.stream()
        .map(
            row ->
                row.toMap().values().stream()
                    .map(v -> v instanceof Integer small ? Long.valueOf(small) : v)
                    .toList())
        .toList();
  }

  /**
   * The naive answers to a question about some nodes, and their comparison with each front end's.
   */
  private static final class Answer {
    final Question<?> question;
    final List<Object> ids;
    final List<List<Object>> groups;
    final List<Object> totals;

    <T> Answer(Question<T> question, List<T> nodes) {
      this.question = question;
      this.ids = question.ids(nodes);
      this.groups = question.groups(nodes);
      this.totals = question.totals(nodes);
    }

    void check(Query<Row> query) {
      Query<Row> sorted = query.select("id").orderBy(question.order(""));
      Query<Row> sliced = sorted.offset(question.offset).limit(question.limit);
      checkIds(query.select("id").toList(), query.count(), sliced.toList(), sliced::explain);
      checkPages(ids, cursor -> sorted.after(cursor).page(pageSize()), FrontEndsTest::ids);
      Query<Row> grouped =
          query
              .groupBy(question.keys(""))
              .select(question.keys(""))
              .select(question.aggregates(""));
      checkGroups(
          grouped.toList(),
          grouped.limit(3).toList(),
          query.select(question.keys("")).distinct().toList(),
          grouped::explain);
      checkPages(groups, cursor -> grouped.after(cursor).page(pageSize()), FrontEndsTest::values);
    }

    void check(LinkQuery<Link> query) {
      LinkQuery<Row> sorted = query.select("id").orderBy(question.order(""));
      LinkQuery<Row> sliced = sorted.offset(question.offset).limit(question.limit);
      checkIds(query.select("id").toList(), query.count(), sliced.toList(), sliced::explain);
      checkPages(ids, cursor -> sorted.after(cursor).page(pageSize()), FrontEndsTest::ids);
      LinkQuery<Row> grouped =
          query
              .groupBy(question.keys(""))
              .select(question.keys(""))
              .select(question.aggregates(""));
      checkGroups(
          grouped.toList(),
          grouped.limit(3).toList(),
          query.select(question.keys("")).distinct().toList(),
          grouped::explain);
    }

    void check(Matches matches, String prefix) {
      Matches sorted = matches.select(prefix + "id").orderBy(question.order(prefix));
      Matches sliced = sorted.offset(question.offset).limit(question.limit);
      checkIds(
          matches.select(prefix + "id").toList(),
          matches.count(),
          sliced.toList(),
          sliced::explain);
      checkPages(ids, cursor -> sorted.after(cursor).page(pageSize()), FrontEndsTest::ids);
      Matches grouped =
          matches
              .groupBy(question.keys(prefix))
              .select(question.keys(prefix))
              .select(question.aggregates(prefix));
      checkGroups(
          grouped.toList(),
          grouped.limit(3).toList(),
          matches.select(question.keys(prefix)).distinct().toList(),
          grouped::explain);
    }

    void check(Traversal walks) {
      Traversal sorted = walks.orderBy(question.order(""));
      RowResults sliced = sorted.offset(question.offset).limit(question.limit).select(column("id"));
      checkIds(walks.select("id").toList(), walks.count(), sliced.toList(), sliced::explain);
      checkPages(
          ids, cursor -> sorted.select("id").after(cursor).page(pageSize()), FrontEndsTest::ids);
      assertThat(values(walks.select(question.aggregates("")).toList()))
          .as("%s", question)
          .containsExactly(totals);
    }

    private void checkIds(
        List<Row> unordered, long count, List<Row> sliced, Supplier<String> plan) {
      Supplier<String> about = () -> question + "\n" + plan.get();
      assertThat(ids(unordered).stream().sorted().toList())
          .as(about)
          .isEqualTo(ids.stream().sorted().toList());
      assertThat(count).as(about).isEqualTo(ids.size());
      assertThat(ids(sliced))
          .as(about)
          .isEqualTo(ids.stream().skip(question.offset).limit(question.limit).toList());
    }

    private void checkGroups(
        List<Row> all, List<Row> firstThree, List<Row> distinct, Supplier<String> plan) {
      Supplier<String> about = () -> question + "\n" + plan.get();
      assertThat(values(all)).as(about).isEqualTo(groups);
      assertThat(values(firstThree)).as(about).isEqualTo(groups.stream().limit(3).toList());
      assertThat(distinct).as(about).hasSameSizeAs(groups);
      assertThat(Set.copyOf(values(distinct)))
          .as(about)
          .isEqualTo(
              groups.stream()
                  .map(group -> group.subList(0, group.size() - totals.size()))
                  .collect(Collectors.toSet()));
    }

    private int pageSize() {
      return 1 + ids.size() / 3;
    }

    private void checkPages(
        List<?> expected, Function<String, Page<Row>> pages, Function<List<Row>, List<?>> shown) {
      List<Row> rows = new ArrayList<>();
      String cursor = null;
      do {
        Page<Row> page = pages.apply(cursor);
        rows.addAll(page.items());
        cursor = page.cursor().orElse(null);
      } while (cursor != null && rows.size() <= expected.size());
      assertThat(shown.apply(rows)).as("pages of %s", question).isEqualTo(expected);
    }
  }
}
