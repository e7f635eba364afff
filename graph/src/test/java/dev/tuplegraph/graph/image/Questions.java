package dev.tuplegraph.graph.image;

import static dev.tuplegraph.schema.Expressions.column;
import static dev.tuplegraph.schema.Expressions.countOf;

import dev.tuplegraph.core.Page;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.GraphPattern;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.LinkQuery;
import dev.tuplegraph.graph.Matches;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.schema.Conditions;
import dev.tuplegraph.schema.Include;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.Row;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Asks a {@link Market} one random question. */
final class Questions {
  /** A step, and the type that it leads to. */
  private record Way(Step step, String to, boolean hasColumns) {}

  private static final Map<String, List<Way>> WAYS =
      Map.of(
          "person",
          List.of(
              new Way(Step.out("knows"), "person", true),
              new Way(Step.in("knows"), "person", true),
              new Way(Step.both("knows"), "person", true),
              new Way(Step.out("pal"), "person", true),
              new Way(Step.out("person.town"), "city", false),
              new Way(Step.out("person.docs"), "doc", false),
              new Way(Step.out("person.gears"), "part", false),
              new Way(Step.out("stock"), "part", true),
              new Way(Step.via("deal", "witness", "witness"), "person", true),
              new Way(Step.via("deal", "buyer", "item"), "doc", true),
              new Way(Step.onto("knows", "from"), "knows", false),
              new Way(Step.onto("pal", "to"), "pal", false),
              new Way(Step.onto("deal", "witness"), "deal", false)),
          "city",
          List.of(
              new Way(Step.out("city.parts"), "part", false),
              new Way(Step.out("city.people"), "person", false),
              new Way(Step.via("remark", "by", "about"), "deal", true)),
          "doc",
          List.of(
              new Way(Step.out("doc.memos").then(Step.out("memo.paper")), "doc", false),
              new Way(Step.out("doc.author"), "person", false),
              new Way(Step.via("deal", "item", "buyer"), "part", true),
              new Way(Step.via("deal", "item", "witness"), "person", true)),
          "part",
          List.of(
              new Way(Step.out("gear.fitter"), "person", false),
              new Way(Step.out("gear.town"), "city", false),
              new Way(Step.in("stock"), "person", true),
              new Way(Step.onto("deal", "buyer"), "deal", false)),
          "knows",
          List.of(
              new Way(Step.off("knows", "to"), "person", false),
              new Way(Step.via("remark", "about", "by"), "city", true)),
          "pal",
          List.of(new Way(Step.off("pal", "from"), "person", false)),
          "deal",
          List.of(
              new Way(Step.off("deal", "witness"), "person", false),
              new Way(Step.off("deal", "item"), "doc", false)));

  private final Graph graph;
  private final Dice dice;
  private final Terms terms;

  private Questions(Graph graph, Dice dice) {
    this.graph = graph;
    this.dice = dice;
    this.terms = new Terms(dice);
  }

  static Object any(Graph graph, Dice dice) {
    Questions questions = new Questions(graph, dice);
    return switch (dice.noted(dice.among(List.of("rows", "links", "walks", "rows", "matches")))) {
      case "rows" -> questions.rows();
      case "links" -> questions.links();
      case "walks" -> questions.walks();
      default -> dice.oneIn(3) ? questions.search() : questions.matches();
    };
  }

  private Object rows() {
    String type = dice.noted(dice.oneIn(3) ? "person" : dice.among(Market.TABLES));
    Query<Row> all = graph.table(type).query();
    Query<Row> query = dice.oneIn(4) ? all : all.where(terms.condition(type));
    query = dice.noted(dice.oneIn(6)) ? query.withDeleted() : query;
    if (type.equals("person") && dice.oneIn(4)) {
      query = query.where(dice.noted(Conditions.gt("id", dice.below(100_000) - 600)));
    }
    String key = terms.groupKey();
    return switch (dice.noted(dice.below(12))) {
      case 0 -> query.count();
      case 1 -> query.offset(terms.limit()).limit(terms.limit()).toList();
      case 2 -> query.select(terms.name(type)).toList();
      case 3, 4 -> query.orderBy(terms.order(type)).limit(terms.limit()).toList();
      case 5 -> query.select(terms.aggregate().as("a"), terms.aggregate().as("b")).toList();
      case 6 -> query.groupBy(key).select(column(key), terms.aggregate().as("a")).toList();
      case 7 -> query.select(terms.name(type)).distinct().limit(terms.limit()).toList();
      case 8 -> query.select(countOf(terms.association(type)).as("a")).limit(300).toList();
      case 9 -> query.include(Include.of(terms.association(type)).limit(3)).limit(20).toList();
      case 10 -> twoPages(dice.oneIn(2) ? query : query.orderBy(terms.order(type)));
      default -> graph.table(type).getMany(nodes(type, 8));
    };
  }

  private Object twoPages(Query<Row> query) {
    Page<Row> first = query.page((int) terms.limit());
    return List.of(first.items(), query.after(first.cursor().orElse(null)).page(300).items());
  }

  private List<NodeRef> nodes(String type, int count) {
    return dice.noted(Stream.generate(() -> dice.node(type)).limit(count).toList());
  }

  private Object links() {
    String type = dice.noted(dice.oneIn(3) ? "knows" : dice.among(Market.RELATIONS));
    LinkQuery<Link> all =
        dice.oneIn(3)
            ? graph.relation(type).query()
            : graph.relation(type).find(dice.somePlayers(type, false));
    LinkQuery<Link> query = dice.oneIn(2) ? all : all.where(terms.condition(type));
    if (dice.oneIn(6)) {
      query = query.where(dice.noted(Conditions.between("id", dice.below(50), dice.place(type))));
    }
    String key = terms.groupKey();
    return switch (dice.noted(dice.below(9))) {
      case 0 -> query.count();
      case 1 -> query.exists();
      case 2 -> query.limit(terms.limit()).toList();
      case 3 -> query.select("id", terms.name(type)).toList();
      case 4, 5 -> query.orderBy(terms.order(type)).limit(terms.limit()).toList();
      case 6 -> query.groupBy(key).select(column(key), terms.aggregate().as("a")).toList();
      case 7 -> query.select(terms.name(type)).distinct().limit(terms.limit()).toList();
      default -> query.select(countOf(terms.association(type)).as("a")).limit(300).toList();
    };
  }

  private Object walks() {
    String type = dice.among(List.of("person", "person", "person", "city", "doc", "part", "deal"));
    Traversal walks = graph.traverse(nodes(type, 1 + dice.below(3)));
    for (int steps = 1 + dice.below(3); steps > 0; steps--) {
      Way way = dice.among(WAYS.getOrDefault(type, List.of()));
      Step step = way.hasColumns() && dice.oneIn(3) ? way.step().where(terms.test("")) : way.step();
      walks = walks.follow(dice.noted(dice.oneIn(6) ? step.reaching(terms.test("")) : step));
      // Walks through two hubs in turn would be millions.
      walks = steps > 1 ? walks.distinct().limit(terms.limit()) : walks;
      type = way.to();
    }
    walks = dice.oneIn(4) ? walks.ofType(type).where(terms.condition(type)) : walks;
    return switch (dice.noted(dice.below(8))) {
      case 0 -> walks.count();
      case 1 -> walks.distinct().count();
      case 2 -> walks.refs().toList();
      case 3 -> walks.limit(terms.limit()).rows().toList();
      case 4 -> walks.limit(terms.limit()).paths().toList();
      case 5 -> walks.groupCount(terms.groupKey()).toList();
      case 6 -> walks.select(terms.aggregate().as("a")).toList();
      default -> walks.orderBy(terms.order("")).limit(terms.limit()).refs().toList();
    };
  }

  private Object search() {
    Traversal start = graph.traverse(nodes("person", 1));
    Step step =
        dice.noted(dice.among(List.of(Step.out("knows"), Step.out("pal"), Step.in("knows"))));
    return switch (dice.noted(dice.below(5))) {
      case 0 -> start.repeat(step, 1, 2).refs().toList();
      case 1 -> start.pathsTo(dice.noted(dice.node("person")), step).within(3).shortest();
      case 2 -> start.repeat(step, 0, 2).limit(200).components(step);
      case 3 -> List.copyOf(start.repeat(step, 0, 2).limit(200).pageRank(step, 0.85).entrySet());
      default -> start.follow(step).limit(50).withDegree("d", step).select("id", "d").toList();
    };
  }

  private Object matches() {
    String edge = dice.noted(dice.among(List.of("knows", "pal")));
    GraphPattern start = GraphPattern.of().node("a", dice.noted(dice.node("person")));
    GraphPattern pair = start.edge("a", edge, "b", "k");
    GraphPattern pattern =
        switch (dice.noted(dice.below(6))) {
          case 0 -> pair.where(terms.test("k.")).where(terms.test("b."));
          case 1 -> pair.edge("b", "pal", "c").adjacent("a", "knows", "c");
          case 2 -> pair.without(GraphPattern.of().edge("b", "knows", "a"));
          case 3 -> pair.optional(GraphPattern.of().relation("d", "deal", Map.of("witness", "b")));
          case 4 -> start.edge("a", "pal", "b").edge("b", "knows", "c").edge("a", "knows", "c");
          default -> GraphPattern.of().edge("a", edge, "b").where(terms.test("a."));
        };
    Matches matches = graph.match(pattern);
    // The order of matches is the plan's, which follows samples.
    return dice.oneIn(2)
        ? matches.count()
        : matches.select("a.id", "b.id", "b.name").orderBy("a.id", "b.id").limit(500).toList();
  }
}
