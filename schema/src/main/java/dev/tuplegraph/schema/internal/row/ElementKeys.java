package dev.tuplegraph.schema.internal.row;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An index with an array: one entry for each distinct element, so none for an empty or null one.
 */
final class ElementKeys extends IndexKeys {
  ElementKeys(IndexDef def) {
    super(def);
  }

  @Override
  public List<KeyValue> entries(@Nullable Object[] values, byte[] nodeKey) {
    int arrayPart = def().arrayPart();
    if (!(values[position(arrayPart)] instanceof List<?> elements)) {
      return List.of();
    }
    Map<byte[], KeyValue> distinct = new TreeMap<>(Bytes.ORDER);
    @Nullable Object[] withElement = values.clone();
    for (Object element : elements) {
      withElement[position(arrayPart)] = element;
      KeyValue entry = shared(writeParts(withElement), nodeKey);
      distinct.put(entry.key(), entry);
    }
    return List.copyOf(distinct.values());
  }
}
