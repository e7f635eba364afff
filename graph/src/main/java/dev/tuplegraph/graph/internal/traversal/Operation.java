package dev.tuplegraph.graph.internal.traversal;

import dev.tuplegraph.core.LimitExceededException;
import dev.tuplegraph.graph.internal.move.Move;
import dev.tuplegraph.graph.internal.move.Moves;
import dev.tuplegraph.graph.internal.move.StepTree;
import dev.tuplegraph.graph.internal.view.NodeColumns;
import dev.tuplegraph.graph.internal.view.NodeSieve;
import dev.tuplegraph.graph.internal.walk.BreadthFirst;
import dev.tuplegraph.graph.internal.walk.DepthFirst;
import dev.tuplegraph.graph.internal.walk.Walks;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.SortKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One builder call of a traversal. */
sealed interface Operation {
  /**
   * What the later operations need of this one's walks.
   *
   * @param onlyFirstToEachNode whether further walks to a node can be dropped at once
   * @param most how many walks they read at most
   */
  record Need(boolean onlyFirstToEachNode, long most) {
    static final Need WALKS = new Need(false, Long.MAX_VALUE);
    static final Need NODES = new Need(true, Long.MAX_VALUE);
  }

  void apply(Pipeline run, Need need);

  /** What this operation in turn needs of those before it. */
  default Need needs(Need later) {
    return later.onlyFirstToEachNode() ? Need.NODES : Need.WALKS;
  }

  /** Takes a step. */
  record Follow(StepTree step) implements Operation {
    @Override
    public void apply(Pipeline run, Need need) {
      Move move = Moves.forwards(run.view(), step);
      Walks next =
          need.onlyFirstToEachNode()
              ? run.stages().expandNew(run.walks(), move, run.view().newSet())
              : run.stages().expand(run.walks(), move);
      run.advance(next, move.targets(), need.onlyFirstToEachNode());
    }
  }

  /** Repeats a step with a visited set. */
  record Repeat(StepTree step, int min, int max, @Nullable Clause until) implements Operation {
    @Override
    public void apply(Pipeline run, Need need) {
      Move move = Moves.forwards(run.view(), step);
      NodeSieve ends =
          until == null
              ? null
              : NodeSieve.where(new NodeColumns(run.view(), move.targets()), until);
      run.advance(
          new BreadthFirst(run.stages(), run.walks(), move, min, max, ends),
          min == 0 ? run.typesWith(move.targets()) : move.targets(),
          true);
    }

    @Override
    public Need needs(Need later) {
      return Need.NODES;
    }
  }

  /** Repeats a step without one. */
  record RepeatWalks(StepTree step, int min, int max) implements Operation {
    /** Stops a walk round a cycle before it fills the heap. */
    private static final int LONGEST = 10_000;

    @Override
    public void apply(Pipeline run, Need need) {
      Move move = Moves.forwards(run.view(), step);
      DepthFirst.Deepen deepen =
          (length, shorter) -> {
            if (length > LONGEST) {
              throw new LimitExceededException(
                  "A walk has reached the limit of "
                      + LONGEST
                      + " steps; give repeatWalks a lower maximum, add simplePaths, or use repeat");
            }
            return run.stages().expand(shorter, move);
          };
      run.advance(
          new DepthFirst(run.walks(), deepen, min, max),
          min == 0 ? run.typesWith(move.targets()) : move.targets(),
          false);
    }

    /** The order of its walks depends on their number, so none may be dropped before it. */
    @Override
    public Need needs(Need later) {
      return Need.WALKS;
    }
  }

  /** Tests the columns of nodes. */
  record Where(Clause condition) implements Operation {
    @Override
    public void apply(Pipeline run, Need need) {
      if (!run.types().isEmpty()) {
        run.narrow(run.stages().keep(run.walks(), NodeSieve.where(run.columns(), condition)));
      }
    }
  }

  /** Tests the types of nodes. */
  record OfType(String name) implements Operation {
    @Override
    public void apply(Pipeline run, Need need) {
      TypeDef type = run.view().catalog().type(name);
      run.narrow(run.stages().keep(run.walks(), NodeSieve.ofType(run.view(), type)));
      run.narrowTypes(List.of(type));
    }
  }

  /** Adds a column of degrees. */
  record Degree(String column, StepTree step) implements Operation {
    @Override
    public void apply(Pipeline run, Need need) {
      run.addDegree(column, Moves.forwards(run.view(), step));
    }
  }

  /** Keeps one walk to each node. */
  record Distinct() implements Operation {
    @Override
    public void apply(Pipeline run, Need need) {
      if (!run.isDistinct()) {
        run.narrow(run.stages().distinct(run.walks()));
        run.markDistinct();
      }
    }

    @Override
    public Need needs(Need later) {
      return Need.NODES;
    }
  }

  /** Adds the walks of another traversal. */
  record Union(TraversalPlan other) implements Operation {
    @Override
    public void apply(Pipeline run, Need need) {
      Pipeline more =
          other.open(run.view(), run.stages().trails(), run.stages().simple(), needs(need));
      run.advance(run.walks().concat(more.walks()), run.typesWith(more.types()), false);
    }
  }

  /** Keeps the walks that end, or do not end, where those of another traversal do. */
  record Among(TraversalPlan other, boolean inside) implements Operation {
    @Override
    public void apply(Pipeline run, Need need) {
      run.narrow(run.stages().among(run.walks(), other.ends(run.view()), inside));
    }
  }

  /** Sorts by the columns of nodes. */
  record Sort(List<SortKey> keys) implements Operation {
    @Override
    public void apply(Pipeline run, Need need) {
      if (!run.types().isEmpty()) {
        run.narrow(run.stages().sort(run.walks(), run.columns(), keys, need.most()));
      }
    }
  }

  /** Keeps the first walks. */
  record Limit(long most) implements Operation {
    @Override
    public void apply(Pipeline run, Need need) {
      run.narrow(run.walks().limit(most));
    }

    @Override
    public Need needs(Need later) {
      return new Need(false, most);
    }
  }
}
