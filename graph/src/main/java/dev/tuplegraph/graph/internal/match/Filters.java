package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.adjacency.NodeSet;
import dev.tuplegraph.graph.internal.pattern.Stage;
import dev.tuplegraph.graph.internal.pattern.Variable;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.NodeSieve;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Comparison;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Compiles the steps that only drop matches. */
final class Filters {
  private Filters() {}

  static UnaryOperator<Chunk> ofType(GraphView view, Stage.OfType step) {
    NodeSieve sieve = NodeSieve.ofType(view, step.type());
    int slot = step.variable().slot();
    return chunk -> {
      NodeSet passing = sieve.passing(chunk.nodes(slot).distinct());
      return chunk.retain(
          row -> chunk.get(row, slot) != Chunk.NONE && passing.contains(chunk.get(row, slot)));
    };
  }

  static UnaryOperator<Chunk> where(GraphView view, Stage.Filter step) {
    MatchColumns columns = new MatchColumns(view, step.scope());
    Predicate<MatchColumns.Match> test = columns.compiler().predicate(step.condition());
    if (step.condition() instanceof Clause.Compare compare
        && compare.left() instanceof Term.Name left
        && compare.right() instanceof Term.Name right
        && step.scope().get(left.name()) != null
        && step.scope().get(right.name()) != null) {
      int first = Variable.find(step.scope(), left.name()).slot();
      return comparing(
          view, first, compare.comparison(), Variable.find(step.scope(), right.name()).slot());
    }
    return chunk -> {
      List<MatchColumns.Match> matches = columns.read(chunk);
      return chunk.retain(row -> test.test(matches.get(row)));
    };
  }

  /** Compares two variables without reading or decoding either node. */
  private static UnaryOperator<Chunk> comparing(
      GraphView view, int first, Comparison how, int second) {
    boolean equality = how == Comparison.EQ || how == Comparison.NE;
    return chunk ->
        chunk.retain(
            row -> {
              int a = chunk.get(row, first);
              int b = chunk.get(row, second);
              return a != Chunk.NONE
                  && b != Chunk.NONE
                  && how.holds(equality ? a - b : Bytes.compare(view.key(a), view.key(b)));
            });
  }
}
