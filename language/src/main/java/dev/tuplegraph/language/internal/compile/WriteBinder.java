package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.syntax.PathPattern;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.syntax.QueryClause;
import dev.tuplegraph.language.internal.syntax.Trees;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.language.internal.write.Deletions;
import dev.tuplegraph.language.internal.write.GraphWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Binds the clauses that write. */
record WriteBinder(Compilation compilation, Stages stages, NameScope scope) {

  /** What a clause does for one row. */
  interface Action {
    void run(GraphWriter writer, Tuple tuple);
  }

  /** Binds the first of some clauses, and any that go with it. Returns their number. */
  int bind(List<QueryClause> clauses) {
    QueryClause clause = clauses.get(0);
    stages.holdAll(scope);
    int script = scriptLength(clauses);
    if (script > 1) {
      createAll(clauses.subList(0, script));
      return script;
    } else if (clause instanceof QueryClause.Create create) {
      boolean withSet = clauses.size() > 1 && clauses.get(1) instanceof QueryClause.Update;
      int count = withSet ? 2 : 1;
      create(
          create.at(),
          create.paths(),
          false,
          leadingEdits(clauses.subList(1, count)),
          leadingEdits(clauses.subList(count, clauses.size())));
      return count;
    } else if (clause instanceof QueryClause.Merge merge) {
      merge(merge, leadingEdits(clauses.subList(1, clauses.size())));
    } else if (clause instanceof QueryClause.Update update) {
      update(update.at(), update.edits());
    } else if (clause instanceof QueryClause.Delete delete) {
      delete(delete);
    } else {
      foreach((QueryClause.Foreach) clause);
    }
    return 1;
  }

  /** How many leading clauses create from constants alone, and so can be one stage. */
  private static int scriptLength(List<QueryClause> clauses) {
    int length = (int) clauses.stream().takeWhile(WriteBinder::createsConstants).count();
    return length < clauses.size() && clauses.get(length) instanceof QueryClause.Update
        ? length - 1
        : length;
  }

  private static boolean createsConstants(QueryClause clause) {
    return clause instanceof QueryClause.Create create
        && create.paths().stream()
            .flatMap(path -> path.elements().stream())
            .map(PathPattern.Element::properties)
            .allMatch(map -> map == null || (Trees.names(map).isEmpty() && TreeFacts.isPlain(map)));
  }

  /**
   * A stage for each clause would carry all earlier variables, at a cost that grows with the square
   * of their number.
   */
  private void createAll(List<QueryClause> clauses) {
    Compilation.Mark mark = compilation.mark();
    List<Variable> created = new ArrayList<>();
    List<Action> actions = new ArrayList<>();
    for (QueryClause clause : clauses) {
      CreateBinder binder =
          new CreateBinder(compilation, scope, ((QueryClause.Create) clause).paths(), false);
      created.addAll(binder.created());
      actions.addAll(binder.actions());
    }
    change(
        clauses.get(0).at(),
        "create what " + clauses.size() + " clauses describe",
        mark,
        created,
        actions);
  }

  /** The items of the {@code SET} clauses with which some clauses begin. */
  private static List<QueryClause.Edit> leadingEdits(List<QueryClause> clauses) {
    return clauses.stream()
        .takeWhile(QueryClause.Update.class::isInstance)
        .flatMap(clause -> ((QueryClause.Update) clause).edits().stream())
        .toList();
  }

  private void create(
      Place at,
      List<PathPattern> paths,
      boolean merging,
      List<QueryClause.Edit> edits,
      List<QueryClause.Edit> later) {
    Compilation.Mark mark = compilation.mark();
    compilation.amidWrites = true;
    CreateBinder binder = new CreateBinder(compilation, scope, paths, merging);
    compilation.amidWrites = false;
    EarlyEdits early = binder.earlyEdits();
    List<QueryClause.Edit> left = early.takeIn(edits);
    early.takeRequired(left);
    early.takeRequired(later);
    change(
        at,
        "create " + paths.stream().map(path -> path.at().text()).collect(Collectors.joining(", ")),
        mark,
        binder.created(),
        binder.actions());
    update(at, left);
  }

  private void update(Place at, List<QueryClause.Edit> edits) {
    if (!edits.isEmpty()) {
      stages.holdAll(scope);
      Compilation.Mark mark = compilation.mark();
      compilation.amidWrites = true;
      List<Action> actions = new EditBinder(new ExprBinder(compilation, scope)).bind(edits);
      compilation.amidWrites = false;
      change(
          at,
          "set " + edits.stream().map(edit -> edit.at().text()).collect(Collectors.joining(", ")),
          mark,
          List.of(),
          actions);
    }
  }

  private void change(
      Place at, String text, Compilation.Mark mark, List<Variable> added, List<Action> actions) {
    change(
        at,
        text,
        mark,
        added,
        (writer, tuples) ->
            tuples.forEachRemaining(
                tuple -> {
                  for (Action action : actions) {
                    tuple.view().check();
                    action.run(writer, tuple);
                  }
                }));
  }

  private void change(
      Place at,
      String text,
      Compilation.Mark mark,
      List<Variable> added,
      BiConsumer<GraphWriter, Iterator<Tuple>> effect) {
    stages.add(
        new Stage.Change(
            "%.200s".formatted(text).replaceAll("\\s+", " "),
            compilation.sharedSince(mark),
            added,
            (run, tuples) -> {
              try {
                GraphWriter.during(Execution.of(run), writer -> effect.accept(writer, tuples));
              } catch (QueryException e) {
                throw at.locate(e);
              }
            }));
  }

  private void delete(QueryClause.Delete delete) {
    Compilation.Mark mark = compilation.mark();
    ExprBinder binder = new ExprBinder(compilation, scope);
    List<Bound> targets =
        delete.targets().stream()
            .map(
                target ->
                    binder.bind(target, ValueKind.NODE, ValueKind.RELATIONSHIP, ValueKind.PATH))
            .toList();
    change(
        delete.at(),
        delete.at().text(),
        mark,
        List.of(),
        (writer, tuples) -> {
          Deletions deletions = new Deletions(writer);
          tuples.forEachRemaining(
              tuple -> targets.forEach(target -> deletions.add(target.read(tuple))));
          deletions.finish(delete.detach());
        });
  }

  /** Each row sees what the rows before it have merged. */
  private void merge(QueryClause.Merge merge, List<QueryClause.Edit> following) {
    Compilation.Mark mark = compilation.mark();
    WriteBinder creating = new WriteBinder(compilation, new Stages(compilation), scope.copy());
    creating.create(merge.at(), List.of(merge.path()), true, merge.onCreate(), following);
    WriteBinder matching = new WriteBinder(compilation, new Stages(compilation), scope.copy());
    // What the schema lacks is an error or is added, so it needs no warning.
    Set<String> warnings = new LinkedHashSet<>(compilation.warnings);
    new MatchBinder(
            compilation,
            matching.stages,
            matching.scope,
            List.of(new QueryClause.Match(merge.at(), false, List.of(merge.path()), null)))
        .bind(false);
    compilation.warnings.retainAll(warnings);
    matching.update(merge.at(), merge.onMatch());
    Set<Variable> outputs = new HashSet<>();
    creating.scope.names.forEach(
        (name, created) -> {
          if (scope.find(name) == null) {
            Variable output = compilation.value();
            outputs.add(output);
            creating.stages.add(new Stage.Compute(output, created.scalar(name)));
            matching.stages.add(
                new Stage.Compute(output, matching.scope.get(merge.at(), name).scalar(name)));
            scope.names.put(
                name,
                Bound.variable(output, created.kind(), created.facts().types(), ValueKind.ANY));
          }
        });
    stages.add(
        new Stage.Apply(
            Stage.Branching.FIRST_WITH_ANY,
            List.of(matching.stages.alone(), creating.stages.alone()),
            compilation.sharedSince(mark),
            outputs,
            true));
  }

  private void foreach(QueryClause.Foreach loop) {
    Compilation.Mark mark = compilation.mark();
    Stages inner = new Stages(compilation);
    Bound element =
        QueryBinder.unwind(
            compilation,
            inner,
            new ExprBinder(compilation, scope).bind(loop.list(), ValueKind.LIST),
            loop.list().at());
    for (QueryClause clause : loop.clauses()) {
      if (!TreeFacts.writes(clause)) {
        throw clause
            .at()
            .error(
                QueryException.Fault.MEANING,
                "FOREACH takes only clauses that write; use UNWIND or CALL { ... }");
      }
    }
    new QueryBinder(compilation, inner, scope.with(loop.name(), element), QueryBinder.Use.CALL)
        .bind(loop.clauses());
    stages.add(
        new Stage.Apply(
            Stage.Branching.NONE,
            List.of(inner.alone()),
            compilation.sharedSince(mark),
            Set.of(),
            true));
  }
}
