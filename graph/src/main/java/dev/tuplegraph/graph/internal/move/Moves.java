package dev.tuplegraph.graph.internal.move;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.adjacency.Edges;
import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.hop.Hop;
import dev.tuplegraph.graph.internal.hop.HopName;
import dev.tuplegraph.graph.internal.hop.Hops;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.NodeColumns;
import dev.tuplegraph.graph.internal.view.NodeSieve;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Comparison;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns steps into moves. Unknown names are refused here, before any list is read. */
public final class Moves {
  private final GraphView view;
  private final boolean backwards;
  private final @Nullable String weight;
  private int weighedHops;

  private Moves(GraphView view, boolean backwards, @Nullable String weight) {
    this.view = view;
    this.backwards = backwards;
    this.weight = weight;
  }

  public static Move forwards(GraphView view, StepTree step) {
    return new Moves(view, false, null).compile(step);
  }

  /** The move from where the step ends to where it starts. */
  public static Move backwards(GraphView view, StepTree step) {
    return new Moves(view, true, null).compile(step);
  }

  /** A move that costs the sum of a column over the relations and junction rows it enters. */
  public static Move weighted(GraphView view, StepTree step, String column) {
    Moves moves = new Moves(view, false, column);
    Move move = moves.compile(step);
    if (moves.weighedHops == 0) {
      throw new InvalidInputException(
          "The weight '"
              + column
              + "' must be a column of a relation or junction table, but the step crosses none");
    }
    return move;
  }

  /** Whether the step's own conditions keep it off every link whose weight is negative. */
  public static boolean excludesNegative(StepTree step, String column) {
    if (step instanceof StepTree.Sequence both) {
      return excludesNegative(both.first(), column) && excludesNegative(both.second(), column);
    } else if (step instanceof StepTree.Either both) {
      return excludesNegative(both.first(), column) && excludesNegative(both.second(), column);
    }
    for (Clause clause : ((StepTree.Single) step).onLink().conjuncts()) {
      if (clause instanceof Clause.Compare test
          && test.left().equals(new Term.Name(column))
          && (test.comparison() == Comparison.GTE || test.comparison() == Comparison.GT)
          && test.right() instanceof Term.Constant bound
          && bound.value() instanceof Number least
          && least.doubleValue() >= 0) {
        return true;
      }
    }
    return false;
  }

  private Move compile(StepTree step) {
    if (step instanceof StepTree.Sequence sequence) {
      Move first = compile(sequence.first());
      Move second = compile(sequence.second());
      return backwards ? new SequenceMove(second, first) : new SequenceMove(first, second);
    } else if (step instanceof StepTree.Either either) {
      return new EitherMove(compile(either.first()), compile(either.second()));
    }
    StepTree.Single single = (StepTree.Single) step;
    List<Hop> hops = Hops.of(view.catalog()).named(single.name());
    Move move = compile(single, hops.get(0));
    return hops.size() == 1 ? move : new EitherMove(move, compile(single, hops.get(1)));
  }

  private Move compile(StepTree.Single step, Hop forwards) {
    Hop hop = backwards ? forwards.reversed() : forwards;
    Edges edges = hop.edges(view);
    for (StepTree.Player player : step.players()) {
      edges = LinkFilters.with(view, edges, crossed(step, hop), player.role(), player.node());
    }
    if (!step.onLink().isEmpty()) {
      edges = LinkFilters.where(view, edges, crossed(step, hop), step.onLink());
    }
    if (!step.onNode().isEmpty()) {
      NodeSieve ends = NodeSieve.where(new NodeColumns(view, forwards.targets()), step.onNode());
      edges = backwards ? onlyFrom(ends, edges) : ends.on(edges);
    }
    TypeDef crossed = hop.crossed();
    Weigher weigher = null;
    if (weight != null && crossed != null && step.name().kind() != HopName.Kind.OFF) {
      weigher = new Weigher(view, crossed, weight);
      weighedHops++;
    }
    return new HopMove(hop.targets(), edges, hop.passesThrough() ? crossed : null, weigher);
  }

  private static TypeDef crossed(StepTree.Single step, Hop hop) {
    TypeDef crossed = hop.crossed();
    if (crossed == null) {
      throw new InvalidInputException(
          "The step along '"
              + step.name().edge()
              + "' is a foreign key, which has no columns or roles; to test the row it leads to, use reaching");
    }
    return crossed;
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
}
