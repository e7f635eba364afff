package dev.tuplegraph.bench;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.FlushOptions;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** RocksDB called directly, with fixed-width keys, no transactions and no foreign keys. */
final class RocksSubject implements Subject, Session {
  private static final byte ROW = 1;
  private static final byte EMAIL = 2;
  private static final byte SCORE = 3;
  private static final byte OUT = 4;
  private static final byte IN = 5;
  private static final int BATCH = 10_000;
  private static final byte[] NOTHING = {};

  private final Setup setup;
  private final Deque<AutoCloseable> owned = new ArrayDeque<>();
  private boolean syncs;
  private @Nullable RocksDB db;

  RocksSubject(Setup setup) {
    this.setup = setup;
  }

  @Override
  public Set<Workload> workloads() {
    if (setup.keys() != Keys.INTEGER) {
      return Set.of();
    }
    return Set.of(
        Workload.BULK_LOAD,
        Workload.GET,
        Workload.GET_UNIQUE,
        Workload.HOP2,
        Workload.HOP3,
        Workload.HOP2_UNCACHED,
        Workload.INSERT_BUFFERED,
        Workload.INSERT_DURABLE,
        Workload.INSERT_DURABLE_16);
  }

  @Override
  public void open(Path folder, Setting setting) throws RocksDBException {
    RocksDB.loadLibrary();
    Cache cache = own(new LRUCache(setup.memoryBytes()));
    Options options =
        own(new Options())
            .setCreateIfMissing(true)
            .setCompressionType(CompressionType.LZ4_COMPRESSION)
            .setTableFormatConfig(
                new BlockBasedTableConfig()
                    .setBlockCache(cache)
                    .setFilterPolicy(own(new BloomFilter(10))));
    db = own(RocksDB.open(options, folder.toString()));
    syncs = setting != Setting.BUFFERED;
  }

  @Override
  public void loadGraph(Dataset data) throws RocksDBException {
    try (WriteBatch batch = new WriteBatch();
        WriteOptions unlogged = new WriteOptions().setDisableWAL(true);
        FlushOptions wait = new FlushOptions().setWaitForFlush(true)) {
      for (int i = 0; i < data.from.length; i++) {
        if (i < data.people) {
          add(batch, data.person(i));
        }
        batch.put(
            key(OUT, data.from[i], data.to[i]),
            ByteBuffer.allocate(4).putInt(data.since[i]).array());
        batch.put(key(IN, data.to[i], data.from[i]), NOTHING);
        if ((i + 1) % BATCH == 0 || i + 1 == data.from.length) {
          db().write(unlogged, batch);
          batch.clear();
        }
      }
      db().flush(wait);
      db().compactRange();
    }
  }

  private static void add(WriteBatch batch, Person person) throws RocksDBException {
    byte[] row = key(ROW, id(person), 0);
    byte[] text =
        String.join("\n", person.email(), person.name(), person.city())
            .getBytes(StandardCharsets.UTF_8);
    batch.put(
        row,
        ByteBuffer.allocate(12 + text.length)
            .putLong(person.score())
            .putInt(person.age())
            .put(text)
            .array());
    batch.put(emailKey(person.email()), row);
    batch.put(key(SCORE, (int) person.score(), id(person)), NOTHING);
  }

  @Override
  public long get(long id) throws RocksDBException {
    byte[] row = db().get(key(ROW, (int) id, 0));
    String text = new String(row, 12, row.length - 12, StandardCharsets.UTF_8);
    int name = text.indexOf('\n') + 1;
    int city = text.indexOf('\n', name) + 1;
    ByteBuffer numbers = ByteBuffer.wrap(row);
    return new Person.ByInteger(
            id,
            text.substring(0, name - 1),
            text.substring(name, city - 1),
            numbers.getLong(),
            text.substring(city),
            numbers.getInt())
        .digest();
  }

  @Override
  public long getByEmail(String email) throws RocksDBException {
    return get(ByteBuffer.wrap(db().get(emailKey(email))).getInt(1));
  }

  @Override
  public long reach(int start, int hops) throws Exception {
    try (RocksIterator edges = db().newIterator()) {
      return Walks.reach(
          (person, action) -> {
            for (edges.seek(key(OUT, person, 0)); edges.isValid(); edges.next()) {
              ByteBuffer key = ByteBuffer.wrap(edges.key());
              if (key.get() != OUT || key.getInt() != person) {
                break;
              }
              action.accept(key.getInt());
            }
          },
          start,
          hops);
    }
  }

  @Override
  public void insert(Person person) throws RocksDBException {
    if (db().get(key(ROW, id(person), 0)) != null || db().get(emailKey(person.email())) != null) {
      throw new IllegalStateException("Duplicate " + person);
    }
    try (WriteBatch batch = new WriteBatch();
        WriteOptions options = new WriteOptions().setSync(syncs)) {
      add(batch, person);
      db().write(options, batch);
    }
  }

  private static int id(Person person) {
    return Keys.INTEGER.number(person.key());
  }

  private static byte[] key(byte kind, int first, int second) {
    return ByteBuffer.allocate(9).put(kind).putInt(first).putInt(second).array();
  }

  private static byte[] emailKey(String email) {
    return ((char) EMAIL + email).getBytes(StandardCharsets.UTF_8);
  }

  private RocksDB db() {
    return Objects.requireNonNull(db);
  }

  private <T extends AutoCloseable> T own(T object) {
    owned.push(object);
    return object;
  }

  @Override
  public Session session() {
    return this;
  }

  @Override
  public void close() throws Exception {
    while (!owned.isEmpty()) {
      owned.pop().close();
    }
  }
}
