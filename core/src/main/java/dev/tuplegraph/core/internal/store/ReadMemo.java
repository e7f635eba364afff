package dev.tuplegraph.core.internal.store;

import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.key.ByteKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one transaction has read from its snapshot. It never keeps or serves a key that the
 * transaction has written, so it stays right across writes and their undoing.
 */
final class ReadMemo {
  private final EngineTransaction data;
  private final Map<ByteKey, byte @Nullable []> known = new HashMap<>();

  ReadMemo(EngineTransaction data) {
    this.data = data;
  }

  /** The values that the keys have now, with at most one call to the engine. */
  List<byte @Nullable []> getMany(List<byte[]> keys) {
    List<byte[]> missing = keys.stream().filter(key -> !knows(key)).toList();
    List<byte @Nullable []> fetched = missing.isEmpty() ? List.of() : data.getMany(missing);
    Iterator<byte @Nullable []> next = fetched.iterator();
    List<byte @Nullable []> values = new ArrayList<>(keys.size());
    keys.forEach(key -> values.add(knows(key) ? known.get(new ByteKey(key)) : next.next()));
    for (int i = 0; i < missing.size(); i++) {
      if (!data.wrote(missing.get(i))) {
        known.put(new ByteKey(missing.get(i)), fetched.get(i));
      }
    }
    return values;
  }

  private boolean knows(byte[] key) {
    return known.containsKey(new ByteKey(key)) && !data.wrote(key);
  }
}
