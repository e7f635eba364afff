package dev.tuplegraph.bench;

import com.arcadedb.GlobalConfiguration;
import com.arcadedb.database.Database;
import com.arcadedb.database.DatabaseFactory;
import com.arcadedb.database.RID;
import com.arcadedb.graph.GraphBatch;
import com.arcadedb.graph.olap.GraphAnalyticalView;
import com.arcadedb.graph.olap.GraphAnalyticalViewRegistry;
import com.arcadedb.schema.Schema.INDEX_TYPE;
import com.arcadedb.schema.Type;
import com.arcadedb.schema.VertexType;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Embedded ArcadeDB, loaded with its batch importer, and with the analytical view that its manual
 * advises for traversals. Commits keep that view current. It is on the heap, beside the page cache.
 */
final class ArcadeSubject implements Subject {
  static final String PERSON = "Person";
  static final String KNOWS = "KNOWS";
  private static final String VIEW = "social";
  private static final int BATCH = 20_000;
  private static final int NO_SYNC = 0;
  private static final int SYNC_DATA = 1;

  private final Setup setup;
  private final CypherKeys keys;
  private @Nullable Database db;

  ArcadeSubject(Setup setup) {
    this.setup = setup;
    keys = new CypherKeys(setup.keys(), /* uuidAsText= */ true);
  }

  /** A three-role relation has no counterpart but a vertex in the middle, so it is left out. */
  @Override
  public Set<Workload> workloads() {
    return Workload.ofDatabase(Workload.NARY);
  }

  @Override
  public void open(Path folder, Setting setting) {
    GlobalConfiguration.MAX_PAGE_RAM.setValue(setup.memoryMib());
    GlobalConfiguration.TX_WAL_FLUSH.setValue(setting == Setting.BUFFERED ? NO_SYNC : SYNC_DATA);
    DatabaseFactory factory = new DatabaseFactory(folder.resolve("db").toString());
    db = factory.exists() ? factory.open() : factory.create();
  }

  @Override
  public void loadGraph(Dataset data) {
    VertexType person = declare();
    try (GraphBatch batch =
        GraphBatch.builder(db()).withExpectedEdgeCount(data.from.length).build()) {
      RID[] people = new RID[data.people];
      for (int first = 0; first < data.people; first += BATCH) {
        Object[][] rows =
            IntStream.range(first, Math.min(data.people, first + BATCH))
                .mapToObj(id -> properties(keys, data.person(id)))
                .toArray(Object[][]::new);
        System.arraycopy(batch.createVertices(PERSON, rows), 0, people, first, rows.length);
      }
      for (int i = 0; i < data.from.length; i++) {
        batch.newEdge(people[data.from[i]], KNOWS, people[data.to[i]], "since", data.since[i]);
      }
    }
    person.createTypeIndex(INDEX_TYPE.HASH, true, "id");
    person.createTypeIndex(INDEX_TYPE.HASH, true, "email");
    person.createTypeIndex(INDEX_TYPE.LSM_TREE, false, "score");
    GraphAnalyticalView.builder(db())
        .withName(VIEW)
        .withVertexTypes(PERSON)
        .withEdgeTypes(KNOWS)
        .withProperties("score", "city", "age")
        .withEdgeProperties("since")
        .withUpdateMode(GraphAnalyticalView.UpdateMode.SYNCHRONOUS)
        .build();
  }

  private VertexType declare() {
    VertexType person = db().getSchema().createVertexType(PERSON);
    person.createProperty("id", setup.keys() == Keys.INTEGER ? Type.LONG : Type.STRING);
    person.createProperty("email", Type.STRING);
    person.createProperty("name", Type.STRING);
    person.createProperty("score", Type.LONG);
    person.createProperty("city", Type.STRING);
    person.createProperty("age", Type.INTEGER);
    db().getSchema().createEdgeType(KNOWS).createProperty("since", Type.INTEGER);
    return person;
  }

  /** Names and values in turn. */
  static Object[] properties(CypherKeys keys, Person p) {
    return new Object[] {
      "id",
      keys.write(p.key()),
      "email",
      p.email(),
      "name",
      p.name(),
      "score",
      p.score(),
      "city",
      p.city(),
      "age",
      p.age()
    };
  }

  private Database db() {
    return Objects.requireNonNull(db);
  }

  /** The view is restored in the background, so this waits for it. */
  @Override
  public Session session() {
    GraphAnalyticalView view = GraphAnalyticalViewRegistry.get(db(), VIEW);
    if (!view.awaitReady(1, TimeUnit.HOURS)) {
      throw new IllegalStateException("The view was not restored", view.getBuildError());
    }
    return new ArcadeSession(db(), view, keys);
  }

  @Override
  public void close() {
    db().close();
  }
}
