package dev.tuplegraph.bench;

import com.kuzudb.Database;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Kuzu, loaded with {@code COPY}. It syncs every commit, and indexes only the primary key. */
final class KuzuSubject implements Subject {
  /** Kuzu sorts a load in its buffer pool, where the others may use the heap, which is as large. */
  static final long LOADING_BYTES = 4L << 30;

  private static final long MOST_FILE_BYTES = 1L << 40;
  private static final long DEFAULT_CHECKPOINT_BYTES = 16L << 20;

  private final Setup setup;
  private final List<KuzuSession> sessions = new ArrayList<>();
  private @Nullable Csv toLoad;
  private @Nullable Database db;

  private record Csv(Path people, Path edges) {}

  KuzuSubject(Setup setup) {
    this.setup = setup;
  }

  /** Kuzu has no unique key for the inserts, and refuses a second writer where others wait. */
  @Override
  public Set<Workload> workloads() {
    return Workload.ofDatabase(
        Workload.NARY,
        Workload.MIXED_P99,
        Workload.HOP2_MIXED_BUFFERED,
        Workload.INSERT_BUFFERED,
        Workload.LINK_BUFFERED,
        Workload.INSERT_DURABLE,
        Workload.INSERT_DURABLE_16);
  }

  @Override
  public void prepareLoad(Dataset data) throws IOException {
    Keys keys = setup.keys();
    toLoad =
        new Csv(
            write(data.people, i -> columns(data.person(i))),
            write(
                data.from.length,
                i -> List.of(keys.key(data.from[i]), keys.key(data.to[i]), data.since[i])));
  }

  private static List<Object> columns(Person p) {
    return List.of(p.key(), p.email(), p.name(), p.score(), p.city(), p.age());
  }

  private static Path write(int count, IntFunction<List<Object>> row) throws IOException {
    Path file = Files.createTempFile("kuzu", ".csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < count; i++) {
        out.write(
            row.apply(i).stream().map(String::valueOf).collect(Collectors.joining(",", "", "\n")));
      }
    }
    return file;
  }

  @Override
  public void open(Path folder, Setting setting) {
    db = start(folder, toLoad == null ? setup.memoryBytes() : LOADING_BYTES);
  }

  static Database start(Path folder, long bufferBytes) {
    boolean compress = true;
    boolean readOnly = false;
    boolean checkpoint = true;
    return new Database(
        folder.resolve("db").toString(),
        bufferBytes,
        compress,
        readOnly,
        MOST_FILE_BYTES,
        checkpoint,
        DEFAULT_CHECKPOINT_BYTES);
  }

  @Override
  public void loadGraph(Dataset data) throws IOException {
    Csv files = Objects.requireNonNull(toLoad);
    String key =
        switch (setup.keys()) {
          case INTEGER -> "int64";
          case UUID -> "uuid";
          case STRING -> "string";
        };
    KuzuSession session = session();
    session.run(
        """
        create node table Person (
          id %s primary key, email string, name string, score int64, city string, age int32)"""
            .formatted(key));
    session.run("create rel table KNOWS (from Person to Person, since int32)");
    session.run("copy Person from '%s' (header = false)".formatted(files.people));
    session.run("copy KNOWS from '%s' (header = false)".formatted(files.edges));
    session.run("checkpoint");
    Files.delete(files.people);
    Files.delete(files.edges);
    toLoad = null;
  }

  @Override
  public KuzuSession session() {
    KuzuSession session = new KuzuSession(Objects.requireNonNull(db), setup.keys());
    sessions.add(session);
    return session;
  }

  @Override
  public void close() {
    sessions.forEach(KuzuSession::close);
    sessions.clear();
    Objects.requireNonNull(db).close();
  }
}
