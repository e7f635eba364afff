package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Inputs;
import dev.tuplegraph.graph.internal.query.plan.Output;
import dev.tuplegraph.graph.internal.query.plan.Plan;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.store.row.RowReader;
import dev.tuplegraph.graph.internal.store.sort.ExternalSort;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.Profile;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One run of a plan in one transaction. Not thread-safe. */
public final class Run implements Inputs, AutoCloseable {
  final GraphView view;
  final int width;

  /** In a run for one tuple of another, that tuple, whose variables are constants here. */
  final @Nullable Batch outer;

  private final WorkingMemory memory;

  private final List<Object> arguments;
  private final Object[] converted;
  private @Nullable Program program;
  private @Nullable IdentityHashMap<Object, Object> kept;
  private @Nullable IdentityHashMap<Object, WorkingMemory.Share> shares;
  private @Nullable Set<ExternalSort> spills;
  private @Nullable List<Run> inners;
  private @Nullable Profiler profiler;

  /** Converts the arguments, and refuses bad ones. */
  public Run(GraphView view, Plan plan, List<Object> arguments, WorkingMemory memory) {
    this(
        view,
        plan.variables().size(),
        null,
        memory,
        arguments,
        plan.conversions().apply(arguments));
  }

  private Run(
      GraphView view,
      int width,
      @Nullable Batch outer,
      WorkingMemory memory,
      List<Object> arguments,
      Object[] converted) {
    this.view = view;
    this.width = width;
    this.outer = outer;
    this.memory = memory;
    this.arguments = arguments;
    this.converted = converted;
  }

  /** A tuple for expressions that read nothing but arguments, and set slots below {@code width}. */
  public static Tuple constants(
      GraphView view, int width, List<Object> arguments, WorkingMemory memory) {
    return new Run(view, width, null, memory, arguments, new Object[0]).inputs();
  }

  /** A run for the tuple that a batch is at. It ends with this one, unless it is closed before. */
  Run inner(Batch tuple) {
    Run inner = new Run(view.inner(), width, tuple.current(), memory, arguments, converted);
    inner.program = program;
    inner.profiler = profiler;
    inners = inners != null ? inners : new ArrayList<>();
    inners.add(inner);
    return inner;
  }

  /** Makes this a run of a program that was made from its plan. */
  public Run of(Program made) {
    program = made;
    return this;
  }

  Program program() {
    return Objects.requireNonNull(program);
  }

  public Output output() {
    return program().plan().output();
  }

  public RowReader rows() {
    return view.rows();
  }

  /** A tuple with no variable filled, for what depends on the arguments alone. */
  public Tuple inputs() {
    return new Batch(this, 1);
  }

  @Override
  public Object argument(int index) {
    return arguments.get(index);
  }

  @Override
  public Object converted(int index) {
    return converted[index];
  }

  @Override
  public Instant now() {
    return view.txn().now();
  }

  /**
   * The plan's last tuples, and then null. Each is valid until the next is asked for.
   *
   * @param all whether the caller will read to the end, so that large batches waste nothing
   */
  public Supplier<@Nullable Tuple> tuples(boolean all) {
    return new TupleCursor(program().pipeline().open(this, Flow.NONE), all ? Flow.ALL : 1)::next;
  }

  /** The number of the plan's last tuples. */
  public long count() {
    return program().pipeline().open(this, Flow.NONE).count();
  }

  /** The plan as it would run with these arguments, one operator a line. */
  public String explain() {
    return program().describe(this).stream().map(Line::toString).collect(Collectors.joining("\n"));
  }

  /** Measures what {@code work} makes each operator do. */
  public Profile profile(ToLongFunction<Run> work) {
    List<Line> lines = program().describe(this);
    profiler = new Profiler(view.txn());
    return profiler.report(lines, () -> work.applyAsLong(this));
  }

  Flow measured(Operator operator, Flow flow) {
    return profiler == null ? flow : profiler.measure(operator, flow);
  }

  /** This run's one object for a part of the plan, which outlasts the flows that use it. */
  @SuppressWarnings("unchecked") // Each part of a plan asks for objects of one type.
  <T> T keep(Object part, Supplier<T> make) {
    if (kept == null) {
      kept = new IdentityHashMap<>();
    }
    IdentityHashMap<Object, Object> all = kept;
    Object known = all.get(part);
    if (known == null) {
      known = make.get();
      all.put(part, known);
    }
    return (T) known;
  }

  /** The working memory of a part of the plan, which it has until this run is closed. */
  WorkingMemory.Share share(Object part) {
    if (shares == null) {
      shares = new IdentityHashMap<>(4);
    }
    return shares.computeIfAbsent(part, absent -> memory.new Share());
  }

  /** A sort in the temporary folder, which lasts until it or this run is closed. */
  ExternalSort newSpill(WorkingMemory.Share share) {
    ExternalSort sort =
        new ExternalSort(Path.of(System.getProperty("java.io.tmpdir")), share.bufferBytes());
    if (spills == null) {
      spills = new HashSet<>();
    }
    spills.add(sort);
    return sort;
  }

  /** Removes a sort's file before the run ends. */
  void release(ExternalSort sort) {
    if (spills != null && spills.remove(sort)) {
      sort.close();
    }
  }

  @Override
  public void close() {
    view.close();
    if (outer != null) {
      Objects.requireNonNull(outer.run.inners).remove(this);
    }
    if (inners != null) {
      List.copyOf(inners).forEach(Run::close);
    }
    if (shares != null) {
      shares.values().forEach(WorkingMemory.Share::close);
    }
    if (spills != null) {
      List.copyOf(spills).forEach(this::release);
    }
  }
}
