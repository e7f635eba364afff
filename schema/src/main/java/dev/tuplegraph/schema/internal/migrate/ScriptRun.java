package dev.tuplegraph.schema.internal.migrate;

import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.MigrationProgress;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.migrate.Ledger.Entry;
import dev.tuplegraph.schema.internal.pass.Batch;
import dev.tuplegraph.schema.internal.pass.Pass;
import dev.tuplegraph.schema.internal.pass.Transformation;
import dev.tuplegraph.schema.internal.step.Script;
import dev.tuplegraph.schema.internal.step.Step;
import dev.tuplegraph.schema.internal.store.History;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes one migration up or down. Each transaction learns from the ledger what is next and records
 * what it did there, so every step takes effect once, whoever runs it and however often.
 */
final class ScriptRun {

  private final Session session;
  private final Layers layers;
  private final Course course;

  ScriptRun(Session session, Course course) {
    this.session = session;
    this.layers = session.layers;
    this.course = course;
  }

  void run() {
    session.jobs.finish();
    session.scope.read(txn -> course.outcome(txn, Job.lastComplete(txn, layers)));
    Retreat retreat = new Retreat(session, course);
    for (int i = session.scope.read(course::stepsDone); i < course.steps.size(); i++) {
      retreat.mark(i);
      long rowsBefore = session.pace.rows();
      try {
        runStep(i);
      } catch (ConstraintViolationException e) {
        retreat.goBack();
        throw course.locate(i, e);
      } catch (TupleGraphException e) {
        throw course.locate(i, e);
      }
      session.report(
          course.script.name(),
          course.steps.get(i).call().toString(),
          session.pace.rows() - rowsBefore);
    }
    if (session.scope.write(this::closeIfNoStepDid)) {
      session.report(course.script.name(), "no steps to run", 0);
    }
  }

  private boolean closeIfNoStepDid(Txn txn) {
    boolean open = !course.isComplete(txn);
    if (open) {
      record(txn, course.steps.size(), false);
    }
    return open;
  }

  private void runStep(int index) {
    while (session.scope.read(course::stepsDone) == index) {
      session.scope.write(txn -> begin(txn, index)).ifPresent(Runnable::run);
      session.jobs.finish();
    }
  }

  /** Starts a step, or does one batch of a transform. Returns what to do after the commit. */
  private Optional<Runnable> begin(Txn txn, int index) {
    if (course.stepsDone(txn) != index || Job.find(txn) != null) {
      return Optional.empty();
    }
    Step step = course.steps.get(index);
    if (step instanceof Step.Transform transform) {
      return Optional.of(transform(txn, index, transform));
    } else if (step instanceof Step.Code code) {

      WriteWatch olderData = new WriteWatch(txn, base(txn));
      code.code().accept(layers.tables().apply(txn));
      record(txn, index + 1, olderData.changed());
    } else {
      Catalog before = layers.catalogs().stored(txn);
      Catalog target = Course.after(txn, before, step);
      Plan plan = new Plan(layers, before, target, ((Step.Edit) step).fill());
      session.jobs.start(txn, plan, next(txn, index + 1, null, 0, false, target));
    }
    return Optional.empty();
  }

  private Runnable transform(Txn txn, int index, Step.Transform step) {
    Catalog catalog = layers.catalogs().current(txn);
    TableDef table = catalog.table(step.table());
    table.checkWritable();
    Entry entry = course.underWay(txn);
    Transformation work = new Transformation(table, step.formula(), layers.rows());
    Pass pass = work.pass(catalog);
    Batch batch =
        pass.run(
            txn,
            layers.relations(),
            entry == null ? null : entry.cursor(),
            session.pace.batchRows());
    long rows = (entry == null ? 0 : entry.rows()) + batch.nodes().size();
    int lastOldId =
        base(txn).draft().types.stream()
            .filter(type -> type.id == table.root().id())
            .mapToInt(type -> type.lastColumnId)
            .sum();
    boolean rewrote = work.changed().stream().anyMatch(column -> column.id() <= lastOldId);
    boolean done = batch.next() == null;
    Ledger.record(
        txn, next(txn, done ? index + 1 : index, batch.next(), done ? 0 : rows, rewrote, catalog));
    return () -> session.pace.finished(batch, new MigrationProgress(pass.task(), rows, done));
  }

  private void record(Txn txn, int done, boolean rewrote) {
    Ledger.record(txn, next(txn, done, null, 0, rewrote, layers.catalogs().stored(txn)));
  }

  /** The ledger's entry once {@code done} steps have led to {@code schema}. */
  private Entry next(
      Txn txn, int done, byte @Nullable [] cursor, long rows, boolean rewrites, Catalog schema) {
    Entry entry = course.underWay(txn);
    Catalog base = base(txn);
    if (entry == null) {
      History.remember(txn, base);
    }
    boolean rewrote = rewrites || (entry != null && entry.rewrote());
    boolean additive = course.up && !rewrote && History.onlyAdds(base.draft(), schema.draft());
    String checksum = Script.checksum(course.steps.subList(0, cursor == null ? done : done + 1));
    return new Entry(
        course.script.name(),
        course.phaseAfter(done),
        done,
        checksum,
        cursor,
        rows,
        base.version(),
        rewrote,
        additive,
        txn.nowMillis());
  }

  /** The schema from which this course began. */
  private Catalog base(Txn txn) {
    Entry entry = course.underWay(txn);
    return entry == null
        ? layers.catalogs().stored(txn)
        : History.at(txn, layers.catalogs().bindings().reader(), entry.base());
  }
}
