package dev.tuplegraph.graph.internal.query.plan;

import dev.tuplegraph.graph.internal.store.link.GivenPlayers;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.expr.ValueList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One step of a plan, which turns a sequence of tuples into another. A plan is a list of stages. It
 * begins with a source, which reads no input, unless it is nested in another plan.
 */
public sealed interface Stage {
  /**
   * A source: the nodes of a variable that meet some criteria.
   *
   * @param players those that a relation must have; null if none are asked for
   * @param hint null if no later stage gains by an order
   */
  record Find(
      Variable variable,
      List<Criterion> criteria,
      @Nullable Function<Inputs, List<GivenPlayers.Named>> players,
      @Nullable OrderHint hint)
      implements Stage {
    public static Find of(Variable variable, List<Criterion> criteria) {
      return new Find(variable, criteria, null, null);
    }

    public Find with(List<Criterion> more) {
      return new Find(
          variable, Stream.concat(criteria.stream(), more.stream()).toList(), players, hint);
    }

    public Find with(OrderHint order) {
      return new Find(variable, criteria, players, order);
    }
  }

  /**
   * An order that would spare a later stage work.
   *
   * @param sorts whether the tuples are sorted if they do not arrive in that order
   * @param after where a page starts; tuples before it may be left out
   */
  record OrderHint(Ordering order, boolean sorts, @Nullable Function<Inputs, Paging.Place> after) {}

  /**
   * A source: nodes that the caller names.
   *
   * @param nodes a {@link NodeRef}, a list of them, or the {@link ValueList} of a condition
   * @param asSet whether a node that is named twice comes once
   * @param checked false if the next stage finds nothing from an absent node anyway
   */
  record Given(Variable variable, Term nodes, boolean asSet, boolean checked) implements Stage {}

  /** A source: one tuple, in which no variable is filled. */
  record Unit() implements Stage {}

  /** A source: rows that the caller has in hand, as a list of {@link StoredRow}. */
  record Known(Variable variable, Term rows) implements Stage {}

  /**
   * Things that must all hold, in no order. The optimizer replaces it by other stages.
   *
   * @param variables those that it mentions, some of which an outer plan may have filled
   * @param typed the types that it states for variables
   */
  record Match(
      List<Variable> variables,
      Map<Variable, List<TypeDef>> typed,
      List<Join> joins,
      List<Criterion> criteria,
      List<Nested> parts)
      implements Stage {}

  /** A match that continues each tuple. {@code known} are its variables that those fill. */
  record Extend(Match match, Set<Variable> known) implements Stage {}

  /**
   * Runs whole plans for each tuple alone, with its variables as their constants.
   *
   * @param shared the outer variables that the plans use
   * @param added the variables that each of them fills
   * @param writes whether one of them does. It then reads all its input first, and runs for all of
   *     that before it gives a tuple.
   */
  record Apply(
      Branching how,
      List<List<Stage>> branches,
      Set<Variable> shared,
      Set<Variable> added,
      boolean writes)
      implements Stage {

    public Apply with(List<List<Stage>> others) {
      return new Apply(how, others, shared, added, writes);
    }
  }

  /** Which tuples an {@link Apply} gives. */
  enum Branching {
    /** Those of each plan in turn. */
    ALL,
    /** Those of the first plan that has any. */
    FIRST_WITH_ANY,
    /** Its input, whatever the plans give. */
    NONE
  }

  /**
   * Reads all its input, and then writes. It runs even if no later stage reads from it. No variable
   * of nodes may be read after it, because what a batch knows of those would be out of date.
   *
   * @param effect must read every tuple, and {@link Tuple#set} the added variables in each
   */
  record Change(
      String text,
      Set<Variable> reads,
      List<Variable> added,
      BiConsumer<Inputs, Iterator<Tuple>> effect)
      implements Stage {}

  /** Fills a variable. For one of nodes, the value is a node's number or its key. */
  record Compute(Variable variable, Scalar value) implements Stage {}

  /** Continues each tuple with each element of a list. */
  record Unwind(Scalar list, Variable element) implements Stage {}

  /**
   * Searches between two bound nodes from both ends, for the shortest of the walks that meet the
   * criteria and cross no link twice. With {@link PathKind#DISTANCE} it fills no trail, and keeps
   * the tuples whose distance is within the join's length.
   */
  record Between(Join join, PathKind kind, List<Criterion> criteria) implements Stage {}

  /** Replaces each walk by the same one from its other end. */
  record TurnTrail(Variable trail) implements Stage {}

  /**
   * Runs other stages on each tuple, to extend it or to test it.
   *
   * @param origin says which outer tuple an inner one extends
   * @param shared the outer variables that the stages use
   * @param added the variables that they fill
   */
  record Nested(
      Nesting how, Variable origin, Set<Variable> shared, Set<Variable> added, List<Stage> stages)
      implements Stage {
    public Nested with(List<Stage> others) {
      return new Nested(how, origin, shared, added, others);
    }
  }

  /**
   * Continues each tuple in every way that one step allows. A variable that is bound already is
   * compared and not filled.
   */
  record Expand(Join join, boolean toBound, boolean linkBound, @Nullable Walking walking)
      implements Stage {}

  /**
   * Finds the nodes that are in the neighbour lists of all the joins, which lead to one variable.
   */
  record Intersect(List<Join> joins, boolean toBound) implements Stage {}

  /**
   * Repeats a step and visits each node once, nearest first.
   *
   * @param until if given, only nodes that pass come out, and the search does not go on from them
   * @param eachAlone whether each tuple has a search of its own, where otherwise all share one
   */
  record Repeat(
      Join join,
      int min,
      int max,
      @Nullable NodeTest until,
      boolean eachAlone,
      @Nullable Walking walking,
      Returning returning)
      implements Stage {}

  /** Lists every walk of a range of lengths. */
  record RepeatWalks(Join join, int min, int max, Walking walking) implements Stage {}

  /** Begins a walk at each node. */
  record StartTrail(Variable node, Variable trail) implements Stage {}

  /**
   * Copies a node to another variable or, if that is bound, keeps the tuples where both are equal.
   */
  record Assign(Variable from, Variable to, boolean toBound) implements Stage {}

  /**
   * Pairs each tuple with each node that {@code source} finds and that has equal values. With no
   * values it is every pair.
   *
   * @param probes whether to look the values up in an index, in place of reading the whole source
   */
  record HashJoin(
      Stage source, Variable variable, List<Scalar> outer, List<Scalar> inner, boolean probes)
      implements Stage {}

  /** Keeps the tuples that meet some criteria. */
  record Filter(List<Criterion> criteria) implements Stage {}

  /** Keeps the tuples in which a variable is of a type. */
  record OfType(Variable variable, TypeDef type) implements Stage {}

  /** Keeps the first tuple with each node. */
  record DistinctNodes(Variable variable) implements Stage {}

  /**
   * Keeps the first tuple with each combination of values.
   *
   * @param inputOrder one in which equal combinations are neighbours, if there is one
   */
  record Distinct(List<Scalar> values, @Nullable Ordering inputOrder) implements Stage {}

  /** Its input, and then the tuples of another plan. Both fill {@code variable}. */
  record Union(List<Stage> others, Variable variable) implements Stage {}

  /** Keeps the tuples whose node is, or is not, among the nodes of another plan. */
  record Among(Variable variable, Nodes others, boolean inside) implements Stage {}

  /** A plan of which only the set of one variable's nodes counts. */
  record Nodes(List<Stage> stages, Variable variable) {}

  /**
   * Folds tuples into groups. With no keys there is one group, even without tuples.
   *
   * @param outputs a variable for each key, and then one for each aggregator
   * @param inputOrder one in which the tuples of a group are neighbours, if there is one
   * @param outputOrder the order that the groups have if the tuples come in that order
   */
  record Aggregate(
      List<Scalar> keys,
      List<Aggregator> aggregators,
      List<Variable> outputs,
      @Nullable Ordering inputOrder,
      @Nullable Ordering outputOrder)
      implements Stage {}

  /** Sorts. Tuples that tie keep their order. */
  record Sort(Ordering order) implements Stage {}

  /**
   * Drops what earlier pages have given. It stands before the sort for the tuples that come before
   * the place, and, in an order with ties, again after it for those at the place.
   */
  record After(Ordering order, Function<Inputs, Paging.Place> place, boolean sorted)
      implements Stage {}

  /** Keeps the tuples in a {@link Window}. */
  record Slice(Term window) implements Stage {}

  /**
   * Searches for paths from the input's nodes to other nodes, and gives a tuple for each result.
   *
   * @param limit the most steps, as an integer
   */
  record PathSearch(
      Variable from, Nodes targets, BoundStep step, PathKind kind, Term limit, Variable result)
      implements Stage {}

  /** Runs an algorithm on the input's nodes, and gives a tuple for each part of its result. */
  record Analyse(Variable nodes, BoundStep step, Algorithm algorithm, Term setting, Variable result)
      implements Stage {}
}
