package dev.tuplegraph.bench;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Embedded Neo4j, with no connectors and no usage reports. It syncs every commit. */
final class Neo4jSubject implements Subject {
  static final Label PERSON = Label.label("Person");
  static final RelationshipType KNOWS = RelationshipType.withName("KNOWS");
  private static final int BATCH = 20_000;

  private final Setup setup;
  private final CypherKeys keys;
  private @Nullable DatabaseManagementService service;

  Neo4jSubject(Setup setup) {
    this.setup = setup;
    keys = new CypherKeys(setup.keys(), /* uuidAsText= */ true);
  }

  /** A three-role relation has no counterpart but a node in the middle, so it is left out. */
  @Override
  public Set<Workload> workloads() {
    return Workload.ofDatabase(
        Workload.HOP2_MIXED_BUFFERED,
        Workload.INSERT_BUFFERED,
        Workload.LINK_BUFFERED,
        Workload.NARY);
  }

  @Override
  public void open(Path folder, Setting setting) {
    service = start(folder, setup.memoryBytes());
  }

  static DatabaseManagementService start(Path folder, long cacheBytes) {
    return new DatabaseManagementServiceBuilder(folder)
        .setConfig(GraphDatabaseSettings.pagecache_memory, cacheBytes)
        .setConfig(GraphDatabaseSettings.udc_enabled, false)
        .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
        .build();
  }

  @Override
  public void loadGraph(Dataset data) {
    String[] nodes = new String[data.people];
    batch(data.people, (tx, i) -> nodes[i] = create(tx, keys, data.person(i)).getElementId());
    batch(
        data.from.length,
        (tx, i) ->
            tx.getNodeByElementId(nodes[data.from[i]])
                .createRelationshipTo(tx.getNodeByElementId(nodes[data.to[i]]), KNOWS)
                .setProperty("since", data.since[i]));
    try (Transaction tx = db().beginTx()) {
      tx.schema().constraintFor(PERSON).assertPropertyIsUnique("id").create();
      tx.schema().constraintFor(PERSON).assertPropertyIsUnique("email").create();
      tx.schema().indexFor(PERSON).on("score").create();
      tx.commit();
    }
    try (Transaction tx = db().beginTx()) {
      tx.schema().awaitIndexesOnline(1, TimeUnit.HOURS);
    }
  }

  static Node create(Transaction tx, CypherKeys keys, Person person) {
    Node node = tx.createNode(PERSON);
    node.setProperty("id", keys.write(person.key()));
    node.setProperty("email", person.email());
    node.setProperty("name", person.name());
    node.setProperty("score", person.score());
    node.setProperty("city", person.city());
    node.setProperty("age", person.age());
    return node;
  }

  private void batch(int count, ObjIntConsumer<Transaction> write) {
    for (int first = 0; first < count; first += BATCH) {
      try (Transaction tx = db().beginTx()) {
        IntStream.range(first, Math.min(count, first + BATCH)).forEach(i -> write.accept(tx, i));
        tx.commit();
      }
    }
  }

  private GraphDatabaseService db() {
    return Objects.requireNonNull(service).database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
  }

  @Override
  public Session session() {
    return new Neo4jSession(db(), keys);
  }

  @Override
  public void close() {
    Objects.requireNonNull(service).shutdown();
  }
}
