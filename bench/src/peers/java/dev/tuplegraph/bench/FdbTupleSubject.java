package dev.tuplegraph.bench;

import com.apple.foundationdb.tuple.Tuple;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** FoundationDB's tuple codec, which gives the same bytes for these keys and needs no server. */
final class FdbTupleSubject implements Subject, Session {
  FdbTupleSubject(Setup unused) {}

  @Override
  public Set<Workload> workloads() {
    return Set.of(Workload.KEY_ENCODE, Workload.KEY_DECODE);
  }

  @Override
  public byte[] encodeKey(String table, long id, String text) {
    return Tuple.from(table, id, text).pack();
  }

  @Override
  public List<Object> decodeKey(byte[] key) {
    return Tuple.fromBytes(key).getItems();
  }

  @Override
  public void open(Path folder, Setting setting) {}

  @Override
  public void loadGraph(Dataset data) {
    throw new UnsupportedOperationException("A codec stores nothing");
  }

  @Override
  public Session session() {
    return this;
  }

  @Override
  public void close() {}
}
