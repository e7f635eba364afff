package dev.tuplegraph.language.internal.procedure;

import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.Link;
import dev.tuplegraph.graph.Step;
import dev.tuplegraph.graph.Traversal;
import dev.tuplegraph.graph.internal.query.bind.StepSpec;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.EdgeKind;
import dev.tuplegraph.language.internal.model.Entities;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.PathId;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The engine's algorithms as procedures. Each takes one label or type, or a list of them. */
final class Algorithms {
  private static final double DAMPING = 0.85;
  private static final List<String> SUBGRAPH = List.of("labels", "types");

  private final Execution run;
  private final List<@Nullable Object> arguments;

  private Algorithms(Execution run, List<@Nullable Object> arguments) {
    this.run = run;
    this.arguments = arguments;
  }

  static List<Procedure> all() {
    return List.of(
        of(
            "pageRank",
            List.of("labels", "types", "damping"),
            2,
            List.of("node", "score"),
            Algorithms::pageRank),
        of(
            "components",
            SUBGRAPH,
            2,
            List.of("node", "component"),
            call -> call.numbered(call.nodes().components(call.step(1, "OUT")))),
        of(
            "strongComponents",
            SUBGRAPH,
            2,
            List.of("node", "component"),
            call -> call.numbered(call.nodes().strongComponents(call.step(1, "OUT")))),
        of(
            "topologicalOrder",
            SUBGRAPH,
            2,
            List.of("node", "position"),
            call ->
                call.numbered(
                    call.nodes().topologicalOrder(call.step(1, "OUT")).stream()
                        .map(List::of)
                        .toList())),
        of(
            "findCycle",
            SUBGRAPH,
            2,
            List.of("nodes"),
            call ->
                call.nodes().findCycle(call.step(1, "OUT")).stream()
                    .map(cycle -> List.of(cycle.stream().map(call::node).toList()))
                    .toList()),
        of(
            "levels",
            List.of("start", "types", "direction"),
            2,
            List.of("node", "depth"),
            call ->
                call.numbered(
                    call.from(0)
                        .levels(call.step(1, call.argument(2, String.class, "OUT")))
                        .toList())),
        of(
            "cheapestPath",
            List.of("start", "end", "types", "weight", "direction"),
            4,
            List.of("path", "cost"),
            Algorithms::cheapest));
  }

  private static Procedure of(
      String name,
      List<String> parameters,
      int required,
      List<String> outputs,
      Function<Algorithms, List<? extends List<?>>> body) {
    return new Procedure(
        "algo." + name,
        parameters,
        required,
        outputs,
        (run, arguments) ->
            lacksNode(parameters, arguments)
                ? List.of()
                : body.apply(new Algorithms(run, arguments)));
  }

  /** From or to null, as an optional match may give, there is nothing to find. */
  private static boolean lacksNode(List<String> parameters, List<@Nullable Object> arguments) {
    return Stream.of("start", "end")
        .map(parameters::indexOf)
        .anyMatch(place -> place >= 0 && arguments.get(place) == null);
  }

  private List<List<Object>> pageRank() {
    return nodes()
        .pageRank(step(1, "OUT"), argument(2, Number.class, DAMPING).doubleValue())
        .entrySet()
        .stream()
        .map(rank -> List.<Object>of(node(rank.getKey()), rank.getValue()))
        .toList();
  }

  private List<List<Object>> cheapest() {
    Step step = step(2, argument(4, String.class, "OUT"));
    List<String> types = names(2);
    if (!types.stream()
        .allMatch(type -> run.model().linksOf(run.view().catalog().findType(type)) != null)) {
      throw new QueryException(
          QueryException.Fault.VALUE,
          "A foreign key or a role has no weight; name relations or junction tables",
          0,
          0);
    }
    return from(0).pathsTo(ref(1), step).cheapest(argument(3, String.class, null)).stream()
        .map(
            path ->
                List.<Object>of(
                    new PathId(
                        path.nodes().stream().map(each -> node(each.ref())).toList(),
                        path.links().stream()
                            .map(link -> new EdgeId(link.type(), node(link.ref()).key(), null))
                            .toList()),
                    path.cost()))
        .toList();
  }

  /** A row for each node, with the place of its list from 0. */
  private List<List<Object>> numbered(List<List<NodeRef>> groups) {
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      for (NodeRef ref : groups.get(i)) {
        rows.add(List.of(node(ref), (long) i));
      }
    }
    return rows;
  }

  private NodeId node(NodeRef ref) {
    return NodeId.of(run.view().rows().types().key(ref));
  }

  private NodeRef ref(int place) {
    return run.view().rows().types().ref(argument(place, NodeId.class, null).key().bytes());
  }

  private Traversal from(int place) {
    return guarded(run.graph().traverse(ref(place)));
  }

  private Traversal nodes() {
    return guarded(names(0).stream().map(this::labelled).reduce(Traversal::union).orElseThrow());
  }

  private Traversal labelled(String label) {
    Graph graph = run.graph();
    TypeDef type = run.view().catalog().findType(label);
    if (type == null) {
      throw unknown("label", label, run.model().labelNames());
    }
    return type instanceof TableDef
        ? graph.traverse(graph.table(label).query())
        : graph.traverse(
            graph.relation(label).query().cancelWhen(this::check).toList().stream()
                .map(Link::ref)
                .toList());
  }

  private static QueryException unknown(String what, String name, List<String> known) {
    return new QueryException(
        QueryException.Fault.UNKNOWN_NAME,
        "The schema has no %s '%s'%s".formatted(what, name, Names.hint(name, known)),
        0,
        0);
  }

  private Traversal guarded(Traversal traversal) {
    return traversal.cancelWhen(this::check);
  }

  /** Throws the statement's own exception where it would say to cancel. */
  private boolean check() {
    run.check();
    return false;
  }

  private Step step(int place, String direction) {
    String way = direction.toUpperCase(Locale.ROOT);
    if (!List.of("OUT", "IN", "BOTH").contains(way)) {
      throw new QueryException(
          QueryException.Fault.VALUE,
          "A direction is 'OUT', 'IN' or 'BOTH', not '" + direction + "'",
          0,
          0);
    }
    List<Step> steps = new ArrayList<>();
    for (String name : names(place)) {
      List<EdgeKind> kinds =
          run.model().kinds().stream().filter(kind -> kind.name().equals(name)).toList();
      if (kinds.isEmpty()) {
        throw unknown("relationship type", name, run.model().typeNames());
      }
      for (EdgeKind kind : kinds) {
        if (!way.equals("IN")) {
          steps.add(StepSpec.single(kind.forward()));
        }
        if (!way.equals("OUT")) {
          steps.add(StepSpec.single(kind.forward().reversed()));
        }
      }
    }
    return steps.stream().reduce(Step::or).orElseThrow();
  }

  private List<String> names(int place) {
    Object given = arguments.get(place);
    List<?> names = given instanceof List<?> list ? list : Collections.singletonList(given);
    if (names.isEmpty() || !names.stream().allMatch(String.class::isInstance)) {
      throw Entities.expected("a name or a list of names as argument " + (place + 1), given);
    }
    return names.stream().map(String.class::cast).distinct().toList();
  }

  private <T> T argument(int place, Class<T> type, @Nullable T otherwise) {
    Object given = place < arguments.size() ? arguments.get(place) : otherwise;
    if (!type.isInstance(given)) {
      String what =
          type == NodeId.class ? "a node" : type == Number.class ? "a number" : "a string";
      throw Entities.expected(what + " as argument " + (place + 1), given);
    }
    return type.cast(given);
  }
}
