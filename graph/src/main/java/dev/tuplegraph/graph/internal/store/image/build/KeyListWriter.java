package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.key.KeyText;
import dev.tuplegraph.graph.internal.store.image.KeyList;
import dev.tuplegraph.graph.internal.store.page.Blobs;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the ascending keys of one type into a file of their own. */
final class KeyListWriter {
  private final PageFile file;
  private final byte[] prefix;
  private final Longs.@Nullable Writer ids;
  private final Blobs.Writer rests;
  private byte[] first = new byte[0];
  private byte[] last = new byte[0];

  KeyListWriter(TypeDef type, PageFile file) {
    this.file = file;
    this.prefix = Layout.prefix(type.storedName());
    this.ids = KeyList.hasIntegerKeys(type) ? new Longs.Writer(file) : null;
    this.rests = new Blobs.Writer(file);
  }

  void add(byte[] key) {
    first = first.length == 0 ? key : first;
    last = key;
    if (ids == null && key.length - prefix.length <= Blobs.LONGEST) {
      rests.add(key, prefix.length);
    } else if (ids != null && KeyReader.isLong(key, prefix.length)) {
      ids.add(id(key));
    } else {
      throw new Unfit(KeyText.of(key) + " is too long");
    }
  }

  private long id(byte[] key) {
    return key.length == 0 ? 0 : new KeyReader(key, prefix.length).nextLong();
  }

  KeyList finish() {
    if (ids != null) {
      return new KeyList.Integers(file, prefix, ids.finish(), id(first), id(last));
    }
    Blobs all = rests.finish();
    int differs = Arrays.mismatch(first, last);
    byte[] shared = differs < 0 ? first : Arrays.copyOf(first, differs);
    Longs.Writer fences = new Longs.Writer(file);
    for (int rank = 0; rank < all.size(); rank += Blobs.PAGE) {
      fences.add(KeyList.Strings.fence(all.get(rank, prefix), shared.length));
    }
    return new KeyList.Strings(prefix, all, shared, fences.finish());
  }
}
