package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.NodeTest;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.run.move.EitherMove;
import dev.tuplegraph.graph.internal.query.run.move.HopMove;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.query.run.move.SequenceMove;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.store.adjacency.ReplacedRests;
import dev.tuplegraph.graph.internal.store.adjacency.RewrittenEdges;
import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.graph.internal.store.view.NodeSieve;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes steps ready for one run. */
final class Moves {
  private Moves() {}

  static Move of(Run run, BoundStep step) {
    if (step instanceof BoundStep.Pair pair) {
      Move first = of(run, pair.first());
      Move second = of(run, pair.second());
      return pair.inSequence() ? new SequenceMove(first, second) : new EitherMove(first, second);
    }
    BoundStep.Single single = (BoundStep.Single) step;
    Hop hop = single.hop();
    BoundStep.Weight weight = single.links().weight();
    HopMove.Weigher weigher =
        weight == null ? null : links -> weights(links(run, weight.link(), hop, links), weight);
    return new HopMove(
        edges(run, single),
        hop.passesThrough() ? hop.crossed() : null,
        weigher,
        single.links().mark(),
        single.links().loops());
  }

  /** The lists of one hop, with only the links and the nodes that its tests let through. */
  static Edges edges(Run run, BoundStep.Single step) {
    Edges edges = passing(run, step, step.hop().edges(run.view));
    HubLookup lookup = HubLookup.of(run, step);
    if (lookup != null) {
      edges = new ReplacedRests(edges, node -> wholeList(run, step, lookup.list(node)));
    }

    return step.source() == null ? edges : onlyFrom(Filters.sieve(run, step.source()), edges);
  }

  private static Edges passing(Run run, BoundStep.Single step, Edges all) {
    Edges edges = all;
    for (BoundStep.Player player : step.links().players()) {
      edges = withPlayer(run, edges, step.hop(), player);
    }
    NodeTest test = step.links().test();
    if (test != null && !test.criteria().isEmpty()) {
      UnaryOperator<Edges> byBatches =
          lists ->
              RewrittenEdges.keeping(
                  lists,
                  links ->
                      Filters.meet(
                          links(run, test.variable(), step.hop(), links), test.criteria()));
      edges =
          step.hop().crossed() instanceof RelationDef
              ? SievedEdges.of(run, edges, test, byBatches)
              : byBatches.apply(edges);
    }
    return step.target() == null ? edges : Filters.sieve(run, step.target()).on(edges);
  }

  /**
   * A list that was looked up goes through the same tests as one that was read, so the two agree.
   */
  private static @Nullable Neighbours wholeList(
      Run run, BoundStep.Single step, @Nullable Neighbours found) {
    if (found == null) {
      return null;
    }
    Edges visible = run.view.visible((nodes, from, to) -> new Neighbours[] {found}, step.targets());
    return passing(run, step, visible).fetch(new int[1], 0, 1)[0].whole();
  }

  private static Batch links(Run run, Variable variable, Hop hop, Neighbours entries) {
    return new Batch(run, entries.size()).with(variable, links(run, hop, entries));
  }

  private static NodeColumn links(Run run, Hop hop, Neighbours entries) {
    return NodeColumn.ofLinks(run.view, Objects.requireNonNull(hop.crossed()), entries);
  }

  private static Edges withPlayer(Run run, Edges edges, Hop hop, BoundStep.Player player) {
    int wanted = run.view.number(player.key().apply(run));
    Edges players = player.off().edges(run.view);
    return RewrittenEdges.keeping(
        edges,
        entries -> {
          int[] links = links(run, hop, entries).numbers(run.view);
          Neighbours[] lists = players.fetch(links, 0, links.length);
          boolean[] kept = new boolean[links.length];
          for (int i = 0; i < kept.length; i++) {
            for (int node : lists[i].whole().nodes()) {
              kept[i] |= node == wanted;
            }
          }
          return kept;
        });
  }

  private static Edges onlyFrom(NodeSieve sources, Edges edges) {
    return (nodes, from, to) -> {
      Neighbours[] lists = edges.fetch(nodes, from, to);
      NodeSet allowed = sources.passing(Arrays.copyOfRange(nodes, from, to));
      for (int i = 0; i < lists.length; i++) {
        lists[i] = allowed.contains(nodes[from + i]) ? lists[i] : Neighbours.NONE;
      }
      return lists;
    };
  }

  private static double[] weights(Batch links, BoundStep.Weight weight) {
    double[] weights = new double[links.size];
    for (int i = 0; i < weights.length; i++) {
      Object value = weight.value().field().read(links.at(i));
      weights[i] = value instanceof Number number ? number.doubleValue() : Double.NaN;
      if (!(weights[i] >= 0)) {
        throw new InvalidInputException(
            "Column '%s' of %s is %s, but a weight must be a number that is not negative; mend it, or in Java leave such links out with Step.where"
                .formatted(
                    weight.value(),
                    links.run.rows().types().ref(Objects.requireNonNull(links.key(weight.link()))),
                    value));
      }
    }
    return weights;
  }
}
