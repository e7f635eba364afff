package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.cli.internal.view.LinkView;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.LinkQuery;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.ColumnDefinition;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Profile;
import dev.tuplegraph.schema.Query;
import dev.tuplegraph.schema.RelationDefinition;
import dev.tuplegraph.schema.Row;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Queries one table or relation. */
@Command(
    name = "find",
    description = "Print the rows of a table, or the relations of a type.",
    customSynopsis = "tuplegraph find DB T [OPTIONS]",
    sortOptions = false,
    footer = {
      "",
      "Operators: eq ne gt gte lt lte between in notIn like notLike iLike contains;",
      "$and $or $not $has.",
      "",
      "Example:",
      "  tuplegraph find air airport --where '{\"country\":\"US\",\"runways\":{\"gte\":4}}' \\",
      "      --select code,city --order runways:desc,code --limit 5"
    })
final class FindCommand implements Action {
  @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
  String location = "";

  @Parameters(index = "1", paramLabel = "T", description = "A table or a relation.")
  String type = "";

  @Mixin Shaping shaping = new Shaping();

  @Option(names = "--count", description = "Print only their number.")
  boolean count;

  @Mixin Running running = new Running();

  @Option(
      names = "--csv",
      description = "Print CSV, with a ' before text that looks like a formula.")
  boolean csv;

  /** A query ready to run, whichever kind of type it is over. */
  private record Found(
      Supplier<String> plan,
      Supplier<Profile> profile,
      LongSupplier count,
      Supplier<Stream<Map<String, ?>>> rows,
      List<String> columns) {}

  @Override
  public void run(Terminal terminal) throws IOException {
    running.check();
    Condition condition = shaping.condition();
    Stores.read(
        location,
        db -> {
          LinkView view = new LinkView(db.schema(), terminal.showsTables() && !csv);
          boolean relation = db.schema().hasRelation(type);
          print(relation ? links(db, condition, view) : rows(db, condition, view), terminal);
        });
  }

  private Found rows(TupleGraph db, Condition condition, LinkView view) {
    Query<Row> query =
        running.limited(db.table(type).where(condition).offset(shaping.offset), Query::timeout);
    query = shaping.order.isEmpty() ? query : query.orderBy(shaping.orders());
    query = shaping.limit == null ? query : query.limit(shaping.limit);
    Query<Row> found = shaping.select.isEmpty() ? query : query.select(shaping.selected());
    return new Found(
        found::explain,
        found::profile,
        found::count,
        () -> found.stream().map(view::show),
        names(db.schema().table(type).columns()));
  }

  private Found links(TupleGraph db, Condition condition, LinkView view) {
    LinkQuery<Link> all =
        running.limited(
            db.relation(type).where(condition).offset(shaping.offset), LinkQuery::timeout);
    all = shaping.order.isEmpty() ? all : all.orderBy(shaping.orders());
    LinkQuery<Link> links = shaping.limit == null ? all : all.limit(shaping.limit);
    if (!shaping.select.isEmpty()) {
      LinkQuery<Row> rows = links.select(shaping.selected());
      return new Found(
          rows::explain,
          rows::profile,
          rows::count,
          () -> rows.stream().map(view::show),
          List.of());
    }
    RelationDefinition relation = db.schema().relation(type);
    Set<String> columns = new LinkedHashSet<>(List.of("~id"));
    relation.roles().forEach(role -> columns.add(role.name()));
    columns.addAll(names(relation.columns()));
    return new Found(
        links::explain,
        links::profile,
        links::count,
        () -> links.stream().map(view::show),
        List.copyOf(columns));
  }

  private void print(Found found, Terminal terminal) {
    if (running.showsPlan()) {
      running.printPlan(found.plan(), found.profile(), terminal);
    } else if (count) {
      terminal.println(Long.toString(found.count().getAsLong()));
    } else if (csv) {
      terminal.printCsv(
          shaping.select.isEmpty() ? found.columns() : List.of(shaping.selected()),
          found.rows().get());
    } else {
      terminal.printAll(found.rows().get());
    }
  }

  private static List<String> names(List<? extends ColumnDefinition> columns) {
    return columns.stream().map(ColumnDefinition::name).toList();
  }
}
