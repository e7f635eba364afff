package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.graph.internal.query.optimize.Shortcut;
import dev.tuplegraph.graph.internal.query.plan.Conversions;
import dev.tuplegraph.graph.internal.query.plan.Derivation;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.RelatedNodes;
import dev.tuplegraph.graph.internal.query.plan.Route;
import dev.tuplegraph.graph.internal.query.plan.Trail;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out the column of a derived variable for a batch. Immutable and thread-safe. */
@FunctionalInterface
interface Deriver {
  /** A {@link NodeColumn} or an array of values. */
  Object column(Batch batch);

  static Deriver of(Variable variable, Derivation how, Catalog catalog) {
    Variable from = how.from();
    if (how instanceof Derivation.Follow follow
        && follow.routes().stream().allMatch(route -> route.back() == null)) {
      return batch -> pointedAt(batch, follow);
    } else if (how instanceof Derivation.Follow follow) {
      Ordering any = new Ordering(List.of(), Conversions.recompiler(), false);
      Function<Batch, List<Family>> families =
          families(
              from, new RelatedNodes(follow.routes(), variable, List.of(), any, 1), null, catalog);
      return batch ->
          NodeColumn.of(
              families.apply(batch).stream().map(Deriver::first).toArray(StoredNode[]::new));
    } else if (how instanceof Derivation.Exists exists) {
      FarSide other =
          Shortcut.of(exists, from).map(way -> new FarSide(way, from, catalog)).orElse(null);
      Function<Batch, List<Family>> families = families(from, exists.related(), other, catalog);
      Function<Batch, long[]> counts =
          counts(RelatedCounts.of(from, exists.related(), other != null, catalog), families);
      return batch -> Arrays.stream(counts.apply(batch)).mapToObj(count -> count > 0).toArray();
    } else if (how instanceof Derivation.Count count) {
      Function<Batch, List<Family>> families = families(from, count.related(), null, catalog);
      Function<Batch, long[]> counts =
          counts(RelatedCounts.of(from, count.related(), false, catalog), families);
      return batch -> Arrays.stream(counts.apply(batch)).boxed().toArray();
    } else if (how instanceof Derivation.Rows rows && isParent(rows)) {
      Derivation.Follow follow = new Derivation.Follow(from, rows.related().routes());
      return batch -> parents(batch, pointedAt(batch, follow), rows);
    } else if (how instanceof Derivation.Rows rows) {
      Function<Batch, List<Family>> families = families(from, rows.related(), null, catalog);
      return batch -> rows(batch.run, families.apply(batch), rows);
    } else if (how instanceof Derivation.Degree degree) {
      return batch -> degrees(batch.numbers(from), Moves.of(batch.run, degree.step()));
    } else if (how instanceof Derivation.Start) {
      return batch -> NodeColumn.of(trails(batch, from).stream().mapToInt(Trail::start).toArray());
    }
    return batch -> GraphPaths.of(batch.run.view, trails(batch, from)).toArray();
  }

  private static Function<Batch, long[]> counts(
      @Nullable RelatedCounts imaged, Function<Batch, List<Family>> families) {
    return batch -> {
      long[] counts = imaged == null ? null : imaged.of(batch);
      return counts != null
          ? counts
          : families.apply(batch).stream().mapToLong(family -> family.count).toArray();
    };
  }

  private static List<Trail> trails(Batch batch, Variable variable) {
    return Arrays.stream(batch.values(variable)).map(Trail.class::cast).toList();
  }

  private static @Nullable StoredNode first(Family family) {
    return family.kept.isEmpty() ? null : family.kept.get(0).node();
  }

  /** The places of the nodes for which each route is the first that fits their type. */
  private static List<List<Integer>> placesByRoute(
      @Nullable StoredNode[] owners, List<Route> routes) {
    List<List<Integer>> places =
        routes.stream().<List<Integer>>map(route -> new ArrayList<>()).toList();
    for (int row = 0; row < owners.length; row++) {
      StoredNode owner = owners[row];
      for (int r = 0; owner != null && r < routes.size(); r++) {
        if (owner.rowType().def().isA(routes.get(r).owner())) {
          places.get(r).add(row);
          break;
        }
      }
    }
    return places;
  }

  private static NodeColumn pointedAt(Batch batch, Derivation.Follow follow) {
    NodeColumn imaged =
        follow.routes().size() == 1
            ? Pointers.fromImage(batch, follow.from(), follow.routes().get(0))
            : null;
    if (imaged != null) {
      return imaged;
    }
    @Nullable StoredNode[] owners = batch.stored(follow.from());
    byte[] @Nullable [] keys = new byte[owners.length][];
    List<List<Integer>> places = placesByRoute(owners, follow.routes());
    for (int r = 0; r < places.size(); r++) {
      List<StoredNode> holders =
          places.get(r).stream().map(row -> Objects.requireNonNull(owners[row])).toList();
      List<List<byte[]>> targets =
          Pointers.targets(
              batch.run.rows(), Objects.requireNonNull(follow.routes().get(r).onward()), holders);
      for (int i = 0; i < targets.size(); i++) {
        keys[places.get(r).get(i)] = targets.get(i).isEmpty() ? null : targets.get(i).get(0);
      }
    }
    return NodeColumn.of(keys);
  }

  /** The family of each tuple's node. Tuples that share a node share its family. */
  private static Function<Batch, List<Family>> families(
      Variable from, RelatedNodes related, @Nullable FarSide other, Catalog catalog) {
    List<RouteReader> readers =
        related.routes().stream().map(route -> new RouteReader(related, route, catalog)).toList();
    return batch -> {
      @Nullable StoredNode[] owners = batch.stored(from);
      List<Family> families = new ArrayList<>(Collections.nCopies(owners.length, Family.NONE));
      List<List<Integer>> places = placesByRoute(owners, related.routes());
      for (int r = 0; r < places.size(); r++) {
        IdentityHashMap<StoredNode, Family> known = new IdentityHashMap<>();
        List<Family> distinct = new ArrayList<>();
        for (int row : places.get(r)) {
          Family family = known.computeIfAbsent(Objects.requireNonNull(owners[row]), Family::new);
          if (known.size() > distinct.size()) {
            distinct.add(family);
          }
          families.set(row, family);
        }
        readers.get(r).gather(batch.run, distinct, other);
      }
      return families;
    };
  }

  private static @Nullable Object[] rows(Run run, List<Family> families, Derivation.Rows how) {
    Iterator<StoredNode> nodes =
        families.stream()
            .flatMap(family -> family.kept.stream())
            .map(Family.Ranked::node)
            .toList()
            .iterator();
    Flow all =
        wanted ->
            nodes.hasNext()
                ? Batch.of(run, how.related().target(), Iterators.take(nodes, Entries.BATCH))
                : null;
    Iterator<Row> shaped =
        Iterators.map(
            all.tuples(Flow.ALL), tuple -> Objects.requireNonNull(how.projection().row(tuple)));
    @Nullable Object[] values = new Object[families.size()];
    for (int i = 0; i < values.length; i++) {
      List<Row> rows = List.copyOf(Iterators.take(shaped, families.get(i).kept.size()));
      values[i] = !how.single() ? rows : rows.isEmpty() ? null : rows.get(0);
    }
    return values;
  }

  /** Whether an include is of the one node that each points at, whatever that is like. */
  private static boolean isParent(Derivation.Rows rows) {
    RelatedNodes related = rows.related();
    return rows.single()
        && related.limit() > 0
        && related.criteria().isEmpty()
        && related.routes().stream().allMatch(route -> route.back() == null && route.single());
  }

  private static @Nullable Object[] parents(Batch children, NodeColumn nodes, Derivation.Rows how) {
    Variable target = how.related().target();
    Batch parents = new Batch(children.run, children.size).with(target, nodes);
    @Nullable Object[] rows = new Object[children.size];
    for (int row = 0; row < rows.length; row++) {
      boolean present =
          target.readsWholeNodes()
              ? parents.at(row).node(target) != null
              : parents.at(row).isPresent(target);
      rows[row] = present ? how.projection().row(parents) : null;
    }
    return rows;
  }

  private static Object[] degrees(int[] nodes, Move move) {
    long[] counts = new long[nodes.length];
    Move.Cursor cursor = move.from(nodes, 0, nodes.length);
    for (Neighbours page = cursor.next(); page != null; page = cursor.next()) {
      counts[cursor.source()] += page.size();
    }
    return Arrays.stream(counts).boxed().toArray();
  }
}
