package dev.tuplegraph.graph.migrate;

import static dev.tuplegraph.schema.Conditions.eq;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.Migration;
import dev.tuplegraph.schema.MigrationSteps;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A store and its model. Each change is tried on both, and must succeed or fail on both. */
final class World implements AutoCloseable {
  private static final class Crash extends RuntimeException {}

  final List<Migration> migrations = new ArrayList<>();

  /** The earlier schemas that have only been added to. */
  final List<Schema> earlier = new ArrayList<>();

  Model model = new Model();
  TupleGraph db;
  private final Path folder;

  World(Path folder) {
    this.folder = folder;
    model.columns.put("a", new Model.Col(false, null, false));
    model.columns.put("b", new Model.Col(true, "1", false));
    db = TupleGraph.open(folder, model.schema(), Migrating.OPTIONS);
  }

  Table<Row> table() {
    return db.table(model.table);
  }

  /** Runs {@code action} and expects what {@code effect} does to the model, or else a violation. */
  boolean attempt(Consumer<Model> effect, Runnable action) {
    Model next = model.copy();
    effect.accept(next);
    if (!next.isValid()) {
      assertThatThrownBy(action::run).isInstanceOf(ConstraintViolationException.class);
      return false;
    }
    action.run();
    model = next;
    return true;
  }

  /** Changes the schema in one commit, in batches, with a crash, or by opening with the new one. */
  void change(Random random, boolean adds, Consumer<Model> effect, Consumer<MigrationSteps> step) {
    Schema before = model.schema();
    Model wanted = model.copy();
    effect.accept(wanted);
    int way = random.nextInt(adds ? 4 : 3);
    List<Migration> list = new ArrayList<>(migrations);
    if (way < 3) {
      list.add(Migration.of("%04d".formatted(list.size()), step));
    }
    Runnable action =
        switch (way) {
          case 0 -> () -> db.migrator().up(list);
          case 1 -> () -> Migrating.inBatches(db, 3).up(list);
          case 2 -> () -> crashAndGoOn(list, 1 + random.nextInt(3));
          default -> () -> reopen(wanted.schema());
        };
    if (attempt(effect, action)) {
      migrations.clear();
      migrations.addAll(list);
      earlier.add(before);
      if (!adds) {
        earlier.clear();
      }
    }
  }

  private void crashAndGoOn(List<Migration> list, int batches) {
    AtomicInteger left = new AtomicInteger(batches);
    try {
      Migrating.inBatches(db, 3)
          .withProgress(
              progress -> {
                if (left.decrementAndGet() == 0) {
                  throw new Crash();
                }
              })
          .up(list);
    } catch (Crash e) {
      assertThat(db.check().problems()).as("in the middle of a step").isEmpty();
      db.close();
      db = TupleGraph.open(folder, Migrating.OPTIONS);
      db.migrator().up(list);
    }
  }

  void reopen(Schema schema) {
    db.close();
    try {
      db = TupleGraph.open(folder.toString(), schema, migrations, Migrating.OPTIONS);
    } catch (ConstraintViolationException e) {
      db = TupleGraph.open(folder, model.schema(), Migrating.OPTIONS);
      throw e;
    }
  }

  void verify() {
    assertThat(db.check().problems()).isEmpty();
    assertThat(
            db.schema().table(model.table).indexes().stream()
                .map(index -> new Model.Index(index.on(), index.unique())))
        .containsExactlyInAnyOrderElementsOf(model.indexes);
    assertThat(table().query().toList().stream().map(Row::toMap))
        .containsExactlyElementsOf(model.rows.values());
    for (Model.Index index : model.indexes) {
      String column = index.on().get(0);
      Object value = model.columns.get(column).value(1);
      assertThat(table().where(eq(column, value)).toList().stream().map(Row::toMap))
          .containsExactlyInAnyOrderElementsOf(
              model.rows.values().stream().filter(row -> value.equals(row.get(column))).toList());
    }
    for (long id : model.rows.keySet()) {
      for (String role : model.hasVia ? List.of("to", "via") : List.of("to")) {
        assertThat(db.traverse(NodeRef.of(model.table, id)).via("e", "from", role).count())
            .isEqualTo(
                model.links.values().stream()
                    .filter(link -> link.get("from") == id && link.containsKey(role))
                    .count());
      }
    }
  }

  @Override
  public void close() {
    db.close();
  }
}
