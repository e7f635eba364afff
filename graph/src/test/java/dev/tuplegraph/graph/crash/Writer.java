package dev.tuplegraph.graph.crash;

import static dev.tuplegraph.graph.crash.Announcer.begin;
import static dev.tuplegraph.graph.crash.Announcer.end;
import static dev.tuplegraph.graph.crash.Announcer.say;

import dev.tuplegraph.core.ClosedException;
import dev.tuplegraph.core.Durability;
import dev.tuplegraph.core.MessageQueue;
import dev.tuplegraph.core.StoreOptions;
import dev.tuplegraph.core.Versionstamp;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.local.LocalEngine;
import dev.tuplegraph.core.internal.local.Storage;
import dev.tuplegraph.core.internal.rocks.RocksStorage;
import dev.tuplegraph.graph.LoadOptions;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.graph.damage.StoreImages;
import dev.tuplegraph.graph.internal.db.OpenGraph;
import dev.tuplegraph.graph.internal.migrate.BatchSizes;
import dev.tuplegraph.graph.internal.migrate.StoreMigrator;
import dev.tuplegraph.schema.Migrator;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.SchemaException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.rocksdb.RocksDB;

/**
 * The child JVM. It goes on with each lane's script, a consumer, migrations and images until it is
 * killed, and prints a line for each thing that it has been told is committed.
 */
final class Writer {
  /** So small that loads are ingested and the write buffer is flushed every few commits. */
  static final StoreOptions OPTIONS =
      StoreOptions.defaults().withMemoryBudget(8 << 20).withTransactionLimit(200 << 10);

  private static final int COMMITS_PER_MIGRATION = 15;
  private static final int COMMITS_PER_IMAGE = 8;
  private static final int IMAGES_PER_DROP = 3;

  private final TupleGraph db;

  /** Shared by all work that could cost the store its image, and taken for good to close it. */
  private final ReadWriteLock working = new ReentrantReadWriteLock(true);

  private volatile boolean closing;

  /** Each has a permit for each commit. */
  private final Semaphore sinceMigration = new Semaphore(0);

  private final Semaphore sinceImage = new Semaphore(0);
  private final Semaphore sinceOpening = new Semaphore(0);

  private Writer(TupleGraph db) {
    this.db = db;
  }

  /**
   * Takes the folder, the seed, the durability, the planted fault and the commits before closing.
   */
  public static void main(String[] arguments) throws IOException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, e) -> {
          e.printStackTrace();
          Runtime.getRuntime().halt(1);
        });
    StoreOptions options = OPTIONS.withDurability(Durability.valueOf(arguments[2]));
    RocksDB.loadLibrary();
    begin(Phase.RECOVERY);
    Storage storage = RocksStorage.open(Path.of(arguments[0]), options);
    end(Phase.RECOVERY);
    begin(Phase.OPENING);
    Engine engine = new LocalEngine(new Announcer(storage, Planted.valueOf(arguments[3])), options);
    Writer writer = new Writer(OpenGraph.open(engine, null, options));
    writer.setUp();
    end(Phase.OPENING);
    for (int lane = 0; lane < Script.LANES; lane++) {
      int own = lane;
      writer.start(() -> writer.write(Long.parseLong(arguments[1]), own));
    }
    writer.start(writer::consume);
    writer.start(writer::migrate);
    writer.start(writer::makeImages);
    writer.start(() -> writer.closeAfter(Integer.parseInt(arguments[4])));
    // The parent holds our input open, so this ends a child whose parent has died.
    System.in.readAllBytes();
    Runtime.getRuntime().halt(1);
  }

  private void setUp() {
    if (db.schema().tables().isEmpty()) {
      db.migrator().apply(Script.SCHEMA);
    }
    if (db.table("club").get(1).isEmpty()) {
      db.table("club").insert(Row.of("id", 1));
    }
    StoreImages.of(db).setEager(Integer.MAX_VALUE);
  }

  private void write(long seed, int lane) {
    Script script = new Script(seed, lane, Script.progress(db, lane));
    while (true) {
      working.readLock().lock();
      Script.Step step = script.next();
      List<String> ids = step.load() == null ? transact(step) : load(step);
      Row marker = db.table("step").getBy(Row.of("lane", lane, "n", script.steps())).orElseThrow();
      Versionstamp stamp = db.table("step").getVersioned(marker).orElseThrow().versionstamp();
      say("committed " + lane + " " + script.steps() + " " + stamp + " " + String.join(" ", ids));
      working.readLock().unlock();
      List.of(sinceMigration, sinceImage, sinceOpening).forEach(Semaphore::release);
    }
  }

  private List<String> transact(Script.Step step) {
    return db.transact(
        tx -> {
          List<String> ids = new ArrayList<>();
          step.work().accept(tx, ids);
          return ids;
        });
  }

  private List<String> load(Script.Step step) {
    while (true) {
      try {
        db.load(LoadOptions.defaults(), step.load());
        return List.of();
      } catch (SchemaException e) {
        if (!e.getMessage().contains("the schema changed meanwhile")) {
          throw e;
        }
      }
    }
  }

  private void consume() {
    MessageQueue queue = db.kv().queue(Script.QUEUE);
    while (true) {
      queue
          .pull(String.class, Duration.ofDays(1))
          .ifPresent(
              delivery -> {
                // The pause leaves messages held when the kill comes.
                LockSupport.parkNanos(5_000_000);
                say("taking " + delivery.message().value());
                if (!delivery.ack()) {
                  throw new AssertionError("A held message was lost");
                }
                say("took " + delivery.message().value());
              });
      LockSupport.parkNanos(10_000_000);
    }
  }

  private void migrate() {
    Migrator migrator = ((StoreMigrator) db.migrator()).withBatchSizes(new BatchSizes(0, 40));
    for (int count = Math.max(1, Script.migrated(db)); ; count++) {
      working.readLock().lock();
      begin(Phase.MIGRATION);
      migrator.up(Script.migrations(count));
      say("migrated " + count);
      end(Phase.MIGRATION);
      working.readLock().unlock();
      sinceMigration.drainPermits();
      sinceMigration.acquireUninterruptibly(COMMITS_PER_MIGRATION);
    }
  }

  /** Makes an image after every few commits: from the last one, or now and then from the keys. */
  private void makeImages() {
    for (int count = 1; ; count++) {
      working.readLock().lock();
      begin(Phase.IMAGE);
      if (count % IMAGES_PER_DROP == 0) {
        StoreImages.of(db).drop();
      }
      db.traverse(Script.CLUB).via("meeting", "club", "host").count();
      StoreImages.of(db).compact();
      end(Phase.IMAGE);
      working.readLock().unlock();
      sinceImage.drainPermits();
      sinceImage.acquireUninterruptibly(COMMITS_PER_IMAGE);
    }
  }

  /** Closes the store under the consumer, with an image of its latest schema. */
  private void closeAfter(int count) {
    sinceOpening.acquireUninterruptibly(count);
    working.writeLock().lock();
    db.traverse(Script.CLUB).via("meeting", "club", "host").count();
    closing = true;
    db.close();
    end(Phase.MANIFEST);
    begin(Phase.CLOSED);
  }

  private void start(Runnable work) {
    new Thread(
            () -> {
              try {
                work.run();
              } catch (ClosedException e) {
                if (!closing) {
                  throw e;
                }
              }
            })
        .start();
  }
}
