package dev.tuplegraph.graph.internal.store.page;

import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The pages of one array, by number. Thread-safe. */
final class Pages implements PageCache.Owner {
  /** Where a cached page is marked as used. Races on the mark are harmless. */
  private static final int USED = 0;

  private final PageFile file;
  private final long directory;
  private final AtomicReferenceArray<byte @Nullable []> cached;
  private final Cached<ByteBuffer> addresses;

  /** {@code directory} is the address of the page that lists the addresses of the others. */
  Pages(PageFile file, long directory, int count) {
    this.file = file;
    this.directory = directory;
    this.cached = new AtomicReferenceArray<>(count);
    this.addresses =
        new Cached<>(file, () -> ByteBuffer.wrap(file.read(directory)), ByteBuffer::capacity);
  }

  byte[] get(int index) {
    byte[] page = cached.getAcquire(index);
    if (page == null) {
      return load(index);
    } else if (page[USED] == 0) {
      page[USED] = 1;
    }
    return page;
  }

  byte @Nullable [] ifCached(int index) {
    return cached.getAcquire(index);
  }

  private byte[] load(int index) {
    byte[] page = peek(index);
    page[USED] = 0;
    if (cached.compareAndSet(index, null, page)) {
      file.cache.add(this, index, page.length);
    }
    return page;
  }

  /** A page for one use, which pushes no other out of the cache. */
  byte[] peek(int index) {
    byte[] page = cached.getAcquire(index);
    return page != null
        ? page
        : file.read(addresses.get().getLong(PageFile.HEADER + Long.BYTES * index));
  }

  @Override
  public boolean evict(int index, boolean mayBeSpared) {
    byte[] page = cached.getAcquire(index);
    if (mayBeSpared && page != null && page[USED] != 0) {
      page[USED] = 0;
      return false;
    }
    cached.setRelease(index, null);
    return true;
  }

  @Override
  public PageFile file() {
    return file;
  }

  void describe(CborWriter out) {
    out.integer(directory).integer(cached.length());
  }

  static Pages described(CborReader in, PageFile file) {
    return new Pages(file, in.integer(), (int) in.integer());
  }

  /** Adds pages to a file. */
  static final class Writer {
    private final PageFile file;
    private long[] addresses = new long[4];
    private int count;

    Writer(PageFile file) {
      this.file = file;
    }

    void add(byte[] page) {
      if (count == addresses.length) {
        addresses = Arrays.copyOf(addresses, 2 * count);
      }
      addresses[count++] = file.append(page);
    }

    Pages finish() {
      ByteBuffer page = ByteBuffer.allocate(PageFile.HEADER + Long.BYTES * count);
      page.position(PageFile.HEADER).asLongBuffer().put(addresses, 0, count);
      return new Pages(file, file.append(page.array()), count);
    }
  }
}
