package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.GraphInternals.LinkQueryImpl;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.LinkQuery;
import dev.tuplegraph.graph.internal.link.LinkReader;
import dev.tuplegraph.graph.internal.link.LinkView;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.Expression;
import dev.tuplegraph.schema.Order;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.row.RowReader;
import dev.tuplegraph.schema.internal.select.Iterators;
import dev.tuplegraph.schema.internal.select.LeasedStream;
import dev.tuplegraph.schema.internal.select.Selection;
import dev.tuplegraph.schema.internal.write.RowStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link LinkQuery} in one scope. */
public final class RelationQuery<T> implements LinkQueryImpl<T> {
  private final RowStore rows;
  private final Scope scope;
  private final LinkSpec spec;
  private final Class<T> form;

  private RelationQuery(RowStore rows, Scope scope, LinkSpec spec, Class<T> form) {
    this.rows = rows;
    this.scope = scope;
    this.spec = spec;
    this.form = form;
  }

  /** The relations that have all these players. */
  public static LinkQuery<Link> of(
      RowStore rows, Scope scope, String relation, Map<String, ?> players) {
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    Require.given(players, "The map of players")
        .forEach(
            (role, given) ->
                copy.put(
                    role, given instanceof Collection<?> several ? copyOf(role, several) : given));
    return new RelationQuery<>(
        rows, scope, new LinkSpec(relation, copy, Clause.always(), Selection.ALL), Link.class);
  }

  /** An empty collection would bind nothing, and so silently match everything. */
  private static List<?> copyOf(String role, Collection<?> several) {
    if (several.isEmpty()) {
      throw new InvalidInputException(
          "No player is given for role '" + role + "'; give one, or leave the role out");
    }
    return new ArrayList<>(several);
  }

  @Override
  public LinkQuery<T> where(Condition condition) {
    LinkSpec next =
        new LinkSpec(
            spec.relation(), spec.players(), spec.where().and(condition), spec.selection());
    return new RelationQuery<>(rows, scope, next, form);
  }

  @Override
  public LinkQuery<Row> select(String... columns) {
    return select(Selection.columns(columns));
  }

  @Override
  public LinkQuery<Row> select(Expression... expressions) {
    return new RelationQuery<>(
        rows, scope, spec.with(spec.selection().selecting(expressions)), Row.class);
  }

  @Override
  public LinkQuery<Row> groupBy(String... columns) {
    return groupBy(Selection.columns(columns));
  }

  @Override
  public LinkQuery<Row> groupBy(Expression... expressions) {
    return new RelationQuery<>(
        rows, scope, spec.with(spec.selection().groupedBy(expressions)), Row.class);
  }

  @Override
  public LinkQuery<T> having(Condition condition) {
    Require.notNull(condition, "condition");
    if (!spec.isShaped()) {
      throw new InvalidInputException("having keeps groups; call groupBy first, or use where");
    }
    return with(spec.selection().keeping(condition));
  }

  @Override
  public LinkQuery<T> distinct() {
    return with(spec.selection().withoutDuplicates());
  }

  @Override
  public <U extends Record> LinkQuery<U> as(Class<U> recordClass) {
    return new RelationQuery<>(rows, scope, spec, Require.given(recordClass, "A record class"));
  }

  @Override
  public LinkQuery<T> orderBy(String... columns) {
    return orderBy(Selection.ascending(columns));
  }

  @Override
  public LinkQuery<T> orderBy(Order... orders) {
    return with(spec.selection().orderedBy(orders));
  }

  @Override
  public LinkQuery<T> offset(long results) {
    return with(spec.selection().withOffset(results));
  }

  @Override
  public LinkQuery<T> limit(long results) {
    return with(spec.selection().withLimit(results));
  }

  @Override
  public List<T> toList() {
    return scope.read(
        txn -> Collections.unmodifiableList(Iterators.take(results(txn), Selection.UNLIMITED)));
  }

  @Override
  public Optional<T> first() {
    return atMostOne().toList().stream().findFirst();
  }

  @Override
  public Stream<T> stream() {
    return LeasedStream.of(scope, this::results);
  }

  @Override
  public long count() {
    return scope.read(
        txn -> {
          LinkReader reader = new LinkReader(rows.reader(txn));
          LinkSearch search =
              new LinkSearch(reader, spec.with(spec.selection().withOrder(List.of())));
          return Iterators.count(spec.isShaped() ? search.rows() : search.links(false));
        });
  }

  @Override
  public boolean exists() {
    return atMostOne().count() > 0;
  }

  @Override
  public String explain() {
    return scope.read(txn -> new LinkSearch(new LinkReader(rows.reader(txn)), spec).explain());
  }

  private Iterator<T> results(Txn txn) {
    RowReader reader = rows.reader(txn);
    LinkSearch search = new LinkSearch(new LinkReader(reader), spec);
    return spec.isShaped()
        ? Iterators.map(search.rows(), this::show)
        : Iterators.map(search.links(true), link -> show(new LinkView(reader.types(), link)));
  }

  private T show(LinkView link) {
    return form == Link.class ? form.cast(link) : show(link.toRow());
  }

  private T show(Row row) {
    return form.cast(form == Row.class ? row : row.as(form.asSubclass(Record.class)));
  }

  private LinkQuery<T> atMostOne() {
    return limit(Math.min(1, spec.selection().limit()));
  }

  private LinkQuery<T> with(Selection selection) {
    return new RelationQuery<>(rows, scope, spec.with(selection), form);
  }
}
