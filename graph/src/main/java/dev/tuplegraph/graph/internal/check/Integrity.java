package dev.tuplegraph.graph.internal.check;

import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.IntegrityReport;
import dev.tuplegraph.graph.internal.Database;
import dev.tuplegraph.graph.internal.report.IntegrityReportImpl;
import dev.tuplegraph.graph.internal.store.image.build.ImageCheck;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.graph.internal.store.image.read.ImageView;
import dev.tuplegraph.graph.internal.store.write.RowStore;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Checks a whole store on one snapshot, in bounded memory, and mends what can be derived again. */
public final class Integrity {
  private static final int MAX_LISTED = 1000;
  private static final int REPAIRS_PER_COMMIT = 512;

  private final Store store;
  private final RowStore rows;

  public Integrity(Database database) {
    this.store = database.store();
    this.rows = database.rows();
  }

  public IntegrityReport check() {
    return store.read(txn -> check(txn, problem -> {}));
  }

  /** Each repair looks again in its own transaction, so other writers can go on meanwhile. */
  public IntegrityReport repair() {
    List<Consumer<Txn>> pending = new ArrayList<>();
    IntegrityReport before =
        store.read(
            txn -> {
              long version = rows.catalog(txn).version();
              IntegrityReport report =
                  check(
                      txn,
                      problem -> {
                        if (problem.repair() != null
                            && pending.add(problem.repair())
                            && pending.size() == REPAIRS_PER_COMMIT) {
                          commit(pending, version);
                        }
                      });
              commit(pending, version);
              return report;
            });
    IntegrityReport after = before.ok() ? before : check();
    long repaired = Math.max(0, before.problemCount() - after.problemCount());
    return new IntegrityReportImpl(
        after.rows(), after.relations(), after.problemCount(), after.problems(), repaired);
  }

  private void commit(List<Consumer<Txn>> repairs, long version) {
    store.write(
        txn -> {
          if (rows.catalog(txn).version() != version) {
            throw new SchemaException("The schema changed during the repair; run it again");
          }
          repairs.forEach(repair -> repair.accept(txn));
          return true;
        });
    repairs.clear();
  }

  private IntegrityReport check(Txn txn, Consumer<Problem> listener) {
    Catalog catalog = rows.catalog(txn);
    List<String> listed = new ArrayList<>();
    long[] count = {0};
    Consumer<Problem> problems =
        listener.andThen(
            problem -> {
              if (count[0]++ < MAX_LISTED) {
                listed.add(problem.message());
              }
            });
    long rowCount = TableChecker.check(txn, catalog, problems);
    long relations = 0;
    if (catalog.version() > 0) {
      InverseChecker inverses = new InverseChecker(txn, catalog, problems);
      for (RelationDef relation : catalog.relations()) {
        relations += new RelationChecker(txn, catalog, relation, inverses, problems).run();
      }
      inverses.finish();
      StrayKeys.check(txn, catalog, problems);
    }
    Images images = Images.of(store);
    ImageView image = count[0] == 0 ? images.view(txn, catalog) : null;
    if (image != null) {
      images.forgetPages();
      for (String wrong : ImageCheck.problems(txn, image)) {
        problems.accept(new Problem(wrong, repairing -> images.drop()));
      }
    }
    return new IntegrityReportImpl(rowCount, relations, count[0], listed, 0);
  }
}
