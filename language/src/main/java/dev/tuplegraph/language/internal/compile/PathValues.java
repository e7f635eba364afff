package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Trail;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.internal.model.EdgeKind;
import dev.tuplegraph.language.internal.model.Trails;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.PathId;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of matched paths, and of relationships that the engine holds as trails. */
final class PathValues {

  private PathValues() {}

  /** The one relationship of a trail or, for a variable length, their list. */
  static Bound edges(PatternShape.EdgeSlot edge, Variable trail) {
    boolean single = edge.part().hops() == null;
    List<TypeDef> types =
        edge.kinds().stream().allMatch(EdgeKind::hasLinks)
            ? edge.kinds().stream().map(EdgeKind::holder).toList()
            : List.of();
    Function<Tuple, @Nullable Object> reader =
        tuple -> {
          List<EdgeId> edges =
              tuple.value(trail) instanceof Trail walk
                  ? Trails.path(tuple.view(), walk).edges()
                  : null;
          return edges != null && single ? edges.get(0) : edges;
        };
    ToIntFunction<Tuple> length =
        tuple -> tuple.value(trail) instanceof Trail walk ? walk.hops() : -1;
    return Bound.reading(
        List.of(trail),
        single ? ValueKind.RELATIONSHIP : ValueKind.LIST,
        reader,
        new Bound.Facts(
            Bound.Standing.CHEAP,
            null,
            null,
            false,
            types,
            ValueKind.RELATIONSHIP,
            single ? null : length));
  }

  static List<?> asList(@Nullable Object edges) {
    return edges instanceof List<?> list ? list : Collections.singletonList(edges);
  }

  /**
   * A whole path.
   *
   * @param trails for each of its relationships, the variable of its trail if it has one
   */
  static Bound path(List<Bound> nodes, List<Bound> edges, List<@Nullable Variable> trails) {
    Function<Tuple, @Nullable Object> reader =
        tuple -> {
          List<NodeId> allNodes =
              new ArrayList<>(List.of((NodeId) Objects.requireNonNull(nodes.get(0).read(tuple))));
          List<EdgeId> allEdges = new ArrayList<>();
          for (int i = 0; i < edges.size(); i++) {
            Variable trail = trails.get(i);
            if (trail != null) {
              PathId part =
                  Trails.path(tuple.view(), (Trail) Objects.requireNonNull(tuple.value(trail)));
              allNodes.addAll(part.nodes().subList(1, part.nodes().size()));
              allEdges.addAll(part.edges());
            } else if (edges.get(i).read(tuple) instanceof EdgeId edge) {
              allNodes.add((NodeId) Objects.requireNonNull(nodes.get(i + 1).read(tuple)));
              allEdges.add(edge);
            }
          }
          return new PathId(allNodes, allEdges);
        };
    ToIntFunction<Tuple> length =
        tuple -> {
          int hops = 0;
          for (int i = 0; i < edges.size(); i++) {
            Variable trail = trails.get(i);
            hops +=
                trail != null
                    ? ((Trail) Objects.requireNonNull(tuple.value(trail))).hops()
                    : edges.get(i).kind() == ValueKind.LIST ? 0 : 1;
          }
          return hops;
        };
    return Bound.of(ValueKind.PATH, reader, Stream.concat(nodes.stream(), edges.stream()).toList())
        .with(
            new Bound.Facts(
                Bound.Standing.CHEAP, null, null, false, List.of(), ValueKind.ANY, length));
  }

  /** A value of an optional match, which is null where {@code matched} is. */
  static Bound orNull(Bound value, Bound matched) {
    Bound.Facts facts = value.facts();
    Variable entity = facts.entity();
    ToIntFunction<Tuple> length = facts.length();
    return entity != null
        ? Bound.entity(entity, value.kind(), false)
        : Bound.of(
                value.kind(),
                tuple -> matched.read(tuple) == null ? null : value.read(tuple),
                value,
                matched)
            .with(
                new Bound.Facts(
                    Bound.Standing.CHEAP,
                    null,
                    null,
                    false,
                    facts.types(),
                    facts.element(),
                    length == null
                        ? null
                        : tuple -> matched.read(tuple) == null ? -1 : length.applyAsInt(tuple)));
  }
}
