package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Conversions;
import dev.tuplegraph.graph.internal.query.plan.Subplan;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.AnyType;
import dev.tuplegraph.language.internal.model.GraphModel;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryTree;
import dev.tuplegraph.language.internal.syntax.Trees;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What all parts of one statement share while it is compiled. */
final class Compilation {
  final GraphModel model;
  final List<Variable> variables = new ArrayList<>();
  final Set<Variable> locals = new HashSet<>();
  final Conversions conversions = new Conversions();
  final Compiler<Tuple> compiler = conversions.compiler("the query");
  final List<Subplan> subplans = new ArrayList<>();
  final List<Compiled.Argument> arguments = new ArrayList<>();
  final Map<String, Place> parameters = new LinkedHashMap<>();
  final Set<String> warnings = new LinkedHashSet<>();

  /** The errors that the statement has unless the schema may grow. */
  final List<QueryException> lacking = new ArrayList<>();

  final boolean writes;

  /** Whether what is being compiled is read between one row's writes and the next's. */
  boolean amidWrites;

  /** How many calls so far may give another value each time. */
  int randomCalls;

  private final IntFunction<Tuple> example;
  private final Map<String, Integer> mentions = new HashMap<>();
  private final List<Variable> used = new ArrayList<>();
  private int unnamed;

  /** A point in the compilation, at which an inner plan begins. */
  record Mark(int variables, int uses) {}

  /**
   * {@code example} gives the constants of the run that it compiles for, in a tuple of some width.
   */
  Compilation(Catalog catalog, QueryTree query, IntFunction<Tuple> example) {
    this.model = GraphModel.of(catalog);
    this.example = example;
    this.writes = TreeFacts.writes(query);
    Trees.names(query).forEach(name -> mentions.merge(name, 1, Integer::sum));
  }

  /** A new variable for nodes or links or, with no types, for what only the engine reads. */
  Variable variable(String name, List<TypeDef> types) {
    variables.add(
        new Variable(NameScope.isUnnamed(name) ? "" : name, variables.size(), types, false, null));
    return variables.get(variables.size() - 1);
  }

  Variable value(ColumnType<?> type) {
    variables.add(new Variable(variables.size(), type));
    return variables.get(variables.size() - 1);
  }

  Variable value() {
    return value(AnyType.ANY);
  }

  /** A variable that an expression sets again and again within one tuple. */
  Variable local() {
    Variable variable = value();
    locals.add(variable);
    return variable;
  }

  /** A name for a part of a pattern that has none. It counts as mentioned by that part. */
  String unnamed() {
    String name = NameScope.unnamed(unnamed++);
    mentions.put(name, 1);
    return name;
  }

  /** Whether the statement may mention a variable more often than this. */
  boolean isMentionedBeyond(String name, long times) {
    return mentions.getOrDefault(name, 0) > times
        || (mentions.containsKey("*") && !NameScope.isUnnamed(name));
  }

  /** Notes that what is being compiled reads a value, and returns that. */
  Bound use(Bound value) {
    used.addAll(value.reads());
    return value;
  }

  Mark mark() {
    return new Mark(variables.size(), used.size());
  }

  /** The variables from before a mark that have been used since. */
  Set<Variable> sharedSince(Mark mark) {
    return used.subList(mark.uses, used.size()).stream()
        .filter(variable -> variable.slot() < mark.variables)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  Set<Variable> addedSince(Mark mark) {
    return new LinkedHashSet<>(variables.subList(mark.variables, variables.size()));
  }

  /**
   * A constant as an operand for the engine; null if {@code convert} has none for its value in this
   * run. The plan then serves only the runs in which that is the same.
   */
  @Nullable Term operand(
      Bound constant, BiFunction<Tuple, @Nullable Object, @Nullable Object> convert) {
    Function<Tuple, @Nullable Object> value =
        tuple -> {
          try {
            return convert.apply(tuple, constant.read(tuple));
          } catch (QueryException raisedWhenARowIsTested) {
            return null;
          }
        };
    boolean usable = value.apply(example()) != null;
    Term term = argument(value, usable);
    return usable ? term : null;
  }

  /**
   * A value whose properties are read. Those of a node that a parameter names are no constants if
   * the statement writes.
   */
  Bound asStored(Bound subject) {
    boolean changes =
        writes
            && subject.isConstant()
            && operand(
                    subject,
                    (tuple, value) ->
                        value instanceof NodeId || value instanceof EdgeId ? value : null)
                != null;
    return changes
        ? new Bound(subject.reader(), subject.reads(), subject.kind(), false, true, subject.facts())
        : subject;
  }

  Tuple example() {
    return example.apply(variables.size());
  }

  Term argument(Function<Tuple, @Nullable Object> value, boolean usable) {
    arguments.add(new Compiled.Argument(value, usable));
    return new Term.Parameter(arguments.size());
  }

  void warn(Place at, String what, String name, Collection<String> known) {
    warnings.add(
        at.error(
                QueryException.Fault.UNKNOWN_NAME,
                "Nothing here has the %s '%s'%s".formatted(what, name, Names.hint(name, known)))
            .getMessage());
  }
}
