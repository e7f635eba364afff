package dev.tuplegraph.language.internal.front;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.core.internal.collect.Iterators;
import dev.tuplegraph.graph.Graph;
import dev.tuplegraph.graph.internal.db.ScopedGraph;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.QueryResult;
import dev.tuplegraph.language.TextQuery;
import dev.tuplegraph.language.internal.compile.TreeFacts;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.result.Outcome;
import dev.tuplegraph.language.internal.syntax.Command;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.write.Rules;
import dev.tuplegraph.schema.Profile;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import dev.tuplegraph.schema.internal.type.RowShape;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link TextQuery}. */
public final class TextRequest implements TextQuery {
  private static final List<String> PLAN = List.of("plan");
  private static final List<String> PROFILE = List.of("operator", "rows", "keysRead", "micros");

  private final ScopedGraph graph;
  private final Parsed parsed;
  private final Settings settings;

  private TextRequest(ScopedGraph graph, Parsed parsed, Settings settings) {
    this.graph = graph;
    this.parsed = parsed;
    this.settings = settings;
  }

  public static TextQuery of(Graph graph, String text) {
    Require.notNull(graph, "graph");
    Require.notNull(text, "text");
    return new TextRequest((ScopedGraph) graph, Parsed.of(text), Settings.NONE);
  }

  private TextQuery with(Settings others) {
    return new TextRequest(graph, parsed, others);
  }

  @Override
  public TextQuery with(String name, @Nullable Object value) {
    return with(settings.with(Collections.<String, @Nullable Object>singletonMap(name, value)));
  }

  @Override
  public TextQuery with(Map<String, ? extends @Nullable Object> parameters) {
    Require.notNull(parameters, "parameters");
    return with(settings.with(parameters));
  }

  @Override
  public TextQuery growing() {
    return with(new Settings(settings.parameters(), true, settings.onlyReads(), settings.guard()));
  }

  @Override
  public TextQuery readOnly() {
    return with(new Settings(settings.parameters(), settings.grows(), true, settings.guard()));
  }

  @Override
  public TextQuery timeout(Duration limit) {
    return with(settings.with(settings.guard().withTimeout(limit)));
  }

  @Override
  public TextQuery cancelWhen(BooleanSupplier signal) {
    return with(settings.with(settings.guard().withCancellation(signal)));
  }

  @Override
  public boolean writes() {
    return parsed.writes();
  }

  @Override
  public List<String> columns() {
    if (!(parsed.command() instanceof Command.Ask ask)) {
      return writes() ? List.of() : Rules.SHOWN;
    }
    return switch (ask.mode()) {
      case RUN -> graph.scope().read(plans()::compile).columns();
      case EXPLAIN -> PLAN;
      case PROFILE -> PROFILE;
    };
  }

  @Override
  public List<String> warnings() {
    return parsed.command() instanceof Command.Ask && !(settings.grows() && writes())
        ? graph.scope().read(plans()::compile).warnings()
        : List.of();
  }

  private Plans plans() {
    if (parsed.command() instanceof Command.Ask ask) {
      return new Plans(graph, parsed, ask.query(), settings);
    }
    throw new QueryException(
        QueryException.Fault.MEANING,
        "A command on indexes or constraints has no plan; run it with execute",
        0,
        0);
  }

  private boolean isPlainRead() {
    return !writes()
        && parsed.command() instanceof Command.Ask ask
        && ask.mode() == Command.Mode.RUN;
  }

  @Override
  public QueryResult execute() {
    if (writes() && settings.onlyReads()) {
      throw readOnlyError();
    }
    Command command = parsed.command();
    if (command instanceof Command.ShowRules show) {
      return listing(
          graph.scope().read(txn -> Rules.show(graph.runner().rows().catalog(txn), show.unique())),
          List.of());
    } else if (command instanceof Command.CreateRule create) {
      return edit(create.at(), schema -> Rules.create(schema, create, settings.grows()));
    } else if (command instanceof Command.DropRule drop) {
      return edit(drop.at(), schema -> Rules.drop(schema, drop));
    }
    List<String> grown = new ArrayList<>();
    Asking asking = new Asking(plans());
    return switch (((Command.Ask) command).mode()) {
      case EXPLAIN -> listing(asking.explain().lines().map(List::<Object>of).toList(), grown);
      case PROFILE ->
          listing(
              asking.profile(grown).operators().stream().map(TextRequest::profiled).toList(),
              grown);
      case RUN ->
          asking.run(
              run -> {
                List<Row> rows = Asking.allRows(run);
                List<String> columns = Objects.requireNonNull(run.output().projection()).names();
                return new Outcome(columns, rows, Execution.of(run).changes(), List.copyOf(grown));
              },
              grown);
    };
  }

  private static List<Object> profiled(Profile.Operator step) {
    return List.of(
        "  ".repeat(step.depth()) + step.description(),
        step.rows(),
        step.keysRead(),
        TimeUnit.NANOSECONDS.toMicros(step.time().toNanos()));
  }

  private QueryResult listing(List<List<Object>> rows, List<String> schemaChanges) {
    RowShape shape = RowShape.of(columns());
    return new Outcome(
        shape.columns(),
        rows.stream().map(row -> shape.row(row.toArray())).toList(),
        Map.of(),
        List.copyOf(schemaChanges));
  }

  private QueryResult edit(Place at, Function<SchemaDraft, List<String>> edit) {
    settings.guard().start().run();
    try {
      return listing(List.of(), Asking.edit(graph, graph.scope(), edit));
    } catch (QueryException e) {
      throw at.locate(e);
    }
  }

  @Override
  public List<Row> toList() {
    return isPlainRead() ? new Asking(plans()).read(Asking::allRows) : execute().rows();
  }

  @Override
  public <T extends Record> List<T> toList(Class<T> recordClass) {
    Function<Row, T> mapper = Records.mapper(recordClass);
    if (!writes() || settings.onlyReads()) {
      List<Row> rows = toList();
      List<T> records = new ArrayList<>(rows.size());
      rows.forEach(row -> records.add(mapper.apply(row)));
      return Collections.unmodifiableList(records);
    }
    // A row that does not fit the record undoes the statement, as any other error does.
    return graph
        .scope()
        .write(
            txn ->
                new TextRequest((ScopedGraph) graph.in(txn), parsed, settings)
                    .toList().stream().map(mapper).toList());
  }

  @Override
  public Optional<Row> first() {
    return (isPlainRead()
            ? new Asking(plans()).read(run -> Iterators.take(Asking.rows(run, false), 1))
            : toList())
        .stream().findFirst();
  }

  @Override
  public Stream<Row> stream() {
    return isPlainRead() ? new Asking(plans()).stream() : toList().stream();
  }

  @Override
  public <T extends Record> Stream<T> stream(Class<T> recordClass) {
    Function<Row, T> mapper = Records.mapper(recordClass);
    return writes() ? toList(recordClass).stream() : stream().map(mapper);
  }

  @Override
  public String explain() {
    return new Asking(plans()).explain();
  }

  @Override
  public Profile profile() {
    if (settings.onlyReads() && TreeFacts.writes(plans().query())) {
      throw readOnlyError();
    }
    return new Asking(plans()).profile(new ArrayList<>());
  }

  private static QueryException readOnlyError() {
    return new QueryException(
        QueryException.Fault.READ_ONLY,
        "The statement writes, and only reading is allowed here",
        0,
        0);
  }

  @Override
  public String toString() {
    return parsed.text();
  }
}
