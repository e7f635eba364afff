package dev.tuplegraph.bench;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import jetbrains.exodus.entitystore.Entity;
import jetbrains.exodus.entitystore.EntityId;
import jetbrains.exodus.entitystore.EntityIterable;
import jetbrains.exodus.entitystore.EntityIterator;
import jetbrains.exodus.entitystore.PersistentEntityId;
import jetbrains.exodus.entitystore.PersistentEntityStore;
import jetbrains.exodus.entitystore.PersistentEntityStoreConfig;
import jetbrains.exodus.entitystore.PersistentEntityStores;
import jetbrains.exodus.entitystore.StoreTransaction;
import jetbrains.exodus.env.EnvironmentConfig;
import jetbrains.exodus.env.Environments;
import org.jspecify.annotations.Nullable;

/**
 * The Xodus entity store. A person's id is the entity's own, which is its fastest primary key. Its
 * cache of whole query results is off, as no system may use one.
 */
final class XodusSubject implements Subject, Session {
  private static final String PERSON = "Person";
  private static final String KNOWS = "knows";
  private static final int BATCH = 20_000;

  private final Setup setup;
  private @Nullable PersistentEntityStore store;
  private int typeId;

  private interface Read {
    long run(StoreTransaction tx) throws Exception;
  }

  XodusSubject(Setup setup) {
    this.setup = setup;
  }

  /** A link has neither columns nor a third role, and there is no query that joins or groups. */
  @Override
  public Set<Workload> workloads() {
    if (setup.keys() != Keys.INTEGER) {
      return Set.of();
    }
    return Workload.ofDatabase(
        Workload.HOP2_IN_TRANSACTION,
        Workload.HOP2_EDGE_FILTER,
        Workload.HOP2_TOP10,
        Workload.LATEST_EDGES,
        Workload.EDGE_EXISTS,
        Workload.GROUP_ROWS,
        Workload.SCAN_EDGES,
        Workload.ALL_HOP2,
        Workload.NARY);
  }

  @Override
  public void open(Path folder, Setting setting) {
    EnvironmentConfig config =
        new EnvironmentConfig()
            .setMemoryUsage(setup.memoryBytes())
            .setLogDurableWrite(setting != Setting.BUFFERED);
    store =
        PersistentEntityStores.newInstance(
            new PersistentEntityStoreConfig().setCachingDisabled(true),
            Environments.newInstance(folder.toFile(), config),
            "bench");
    typeId = store.computeInReadonlyTransaction(tx -> store().getEntityTypeId(PERSON));
  }

  @Override
  public void loadGraph(Dataset data) {
    batch(data.people, (tx, i) -> typeId = create(tx, data.person(i)).getId().getTypeId());
    batch(data.from.length, (tx, i) -> link(tx, data.from[i], data.to[i]));
  }

  private void batch(int count, ObjIntConsumer<StoreTransaction> write) {
    for (int next = 0; next < count; next += BATCH) {
      int first = next;
      store()
          .executeInExclusiveTransaction(
              tx ->
                  IntStream.range(first, Math.min(count, first + BATCH))
                      .forEach(i -> write.accept(tx, i)));
    }
  }

  private static Entity create(StoreTransaction tx, Person person) {
    Entity entity = tx.newEntity(PERSON);
    entity.setProperty("id", (Long) person.key());
    entity.setProperty("email", person.email());
    entity.setProperty("name", person.name());
    entity.setProperty("score", person.score());
    entity.setProperty("city", person.city());
    entity.setProperty("age", person.age());
    return entity;
  }

  @Override
  public long get(long id) throws Exception {
    return read(tx -> digest(entity(tx, id)));
  }

  @Override
  public long getByEmail(String email) throws Exception {
    return read(tx -> digests(tx.find(PERSON, "email", email)));
  }

  @Override
  public long scoreRange(long least, long greatest) throws Exception {
    return read(tx -> digests(tx.find(PERSON, "score", least, greatest)));
  }

  @Override
  public long neighbourRows(int start) throws Exception {
    return read(tx -> digests(entity(tx, start).getLinks(KNOWS)));
  }

  @Override
  public long countPeople() throws Exception {
    return read(tx -> tx.getAll(PERSON).size());
  }

  @Override
  public long reach(int start, int hops) throws Exception {
    return read(tx -> Walks.reach(edges(tx, true), start, hops));
  }

  @Override
  public long distance(int start, int end) throws Exception {
    return read(tx -> Walks.distance(edges(tx, true), edges(tx, false), start, end));
  }

  @Override
  public long inDegree(int person) throws Exception {
    return read(tx -> Walks.reach(edges(tx, false), person, 1));
  }

  @Override
  public long triangles(int start) throws Exception {
    return read(tx -> Walks.triangles(edges(tx, true), edges(tx, false), start));
  }

  /** Xodus has no unique keys, so the check is the caller's. */
  @Override
  public void insert(Person person) {
    store()
        .executeInExclusiveTransaction(
            tx -> {
              if (!tx.find(PERSON, "email", person.email()).isEmpty()) {
                throw new IllegalStateException("Duplicate " + person);
              }
              create(tx, person);
            });
  }

  @Override
  public void link(int from, int to, int since) {
    store().executeInExclusiveTransaction(tx -> link(tx, from, to));
  }

  private void link(StoreTransaction tx, int from, int to) {
    entity(tx, from).addLink(KNOWS, entity(tx, to));
  }

  private Walks.Neighbours edges(StoreTransaction tx, boolean outgoing) {
    return (person, action) -> {
      Entity entity = entity(tx, person);
      EntityIterator others =
          (outgoing ? entity.getLinks(KNOWS) : tx.findLinks(PERSON, entity, KNOWS)).iterator();
      while (others.hasNext()) {
        EntityId other = Objects.requireNonNull(others.nextId());
        action.accept((int) other.getLocalId());
      }
    };
  }

  private Entity entity(StoreTransaction tx, long id) {
    return tx.getEntity(new PersistentEntityId(typeId, id));
  }

  private long read(Read work) throws Exception {
    StoreTransaction tx = store().beginReadonlyTransaction();
    try {
      return work.run(tx);
    } finally {
      tx.abort();
    }
  }

  private static long digests(EntityIterable entities) {
    long sum = 0;
    for (Entity entity : entities) {
      sum += digest(entity);
    }
    return sum;
  }

  private static long digest(Entity entity) {
    return new Person.ByInteger(
            (Long) property(entity, "id"),
            (String) property(entity, "email"),
            (String) property(entity, "name"),
            (Long) property(entity, "score"),
            (String) property(entity, "city"),
            (Integer) property(entity, "age"))
        .digest();
  }

  private static Object property(Entity entity, String name) {
    return Objects.requireNonNull(entity.getProperty(name));
  }

  private PersistentEntityStore store() {
    return Objects.requireNonNull(store);
  }

  @Override
  public Session session() {
    return this;
  }

  @Override
  public void close() {
    store().close();
    store().getEnvironment().close();
  }
}
