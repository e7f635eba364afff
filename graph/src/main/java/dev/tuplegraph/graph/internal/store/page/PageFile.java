package dev.tuplegraph.graph.internal.store.page;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A file of pages that is only ever added to, or the same on the heap. A page starts with a
 * checksum that also covers the file's name and the page's address, so what is damaged or mixed up
 * is noticed when it is read. Thread-safe.
 */
public final class PageFile {
  /** The bytes at the start of each page that belong to the file, and then to the cache. */
  static final int HEADER = Integer.BYTES;

  /** An address holds an offset above a length of this many bits. */
  private static final int LENGTH_BITS = 26;

  /** Derived data must not take the disk's last space from commits. */
  private static final long SPARE_DISK_BYTES = 64 << 20;

  private static final String SUFFIX = ".pages";
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  final PageCache cache;
  private final long id;
  private final @Nullable Path path;

  /** Unlike a channel it is not closed by an interrupt, and unlike a map it reports errors. */
  private final @Nullable RandomAccessFile file;

  private final List<byte[]> onHeap = new ArrayList<>();
  private long size;
  private int holders = 1;
  private boolean kept;
  private boolean unsynced;

  private PageFile(PageCache cache, long id, @Nullable Path path, String mode) throws IOException {
    this.cache = cache;
    this.id = id;
    this.path = path;
    this.file = path == null ? null : new RandomAccessFile(path.toFile(), mode);
    this.size = file == null ? 0 : file.length();
    cache.opened(this);
  }

  /** A new file in a folder, or on the heap if there is none. The caller is its first holder. */
  public static PageFile create(PageCache cache, @Nullable Path folder) {
    long id = ThreadLocalRandom.current().nextLong();
    try {
      return new PageFile(cache, id, folder == null ? null : folder.resolve(name(id)), "rw");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file that an earlier process has kept. */
  public static PageFile open(PageCache cache, Path folder, long id) throws IOException {
    return new PageFile(cache, id, folder.resolve(name(id)), "r");
  }

  /** The name of the file with an id. */
  public static String name(long id) {
    return HexFormat.of().toHexDigits(id) + SUFFIX;
  }

  public long id() {
    return id;
  }

  public synchronized long size() {
    return size;
  }

  /** Adds a page, whose header it fills in, and returns its address. */
  synchronized long append(byte[] page) {
    long address = (file == null ? (long) onHeap.size() : size) << LENGTH_BITS | page.length;
    if (page.length >>> LENGTH_BITS != 0 || size >>> (Long.SIZE - 1 - LENGTH_BITS) != 0) {
      throw new UncheckedIOException(new IOException("too much for one file of pages"));
    } else if (file == null || path == null) {
      onHeap.add(page);
    } else {
      INT.set(page, 0, checksum(page, address));
      try {
        boolean looks = size == 0 || size >>> 22 != (size + page.length) >>> 22;
        if (looks && path.toFile().getUsableSpace() < SPARE_DISK_BYTES) {
          throw new IOException("the disk of " + path + " is nearly full");
        }
        file.seek(size);
        file.write(page);
        unsynced = true;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    size += page.length;
    return address;
  }

  byte[] read(long address) {
    if (file == null) {
      synchronized (this) {
        return onHeap.get((int) (address >>> LENGTH_BITS));
      }
    }
    byte[] page = new byte[(int) address & ((1 << LENGTH_BITS) - 1)];
    try {
      synchronized (this) {
        file.seek(address >>> LENGTH_BITS);
        file.readFully(page);
      }
    } catch (IOException e) {
      throw new UnreadablePage(path + " cannot be read: " + e, e);
    }
    if ((int) INT.get(page, 0) != checksum(page, address)) {
      throw new UnreadablePage(path + " is damaged at byte " + (address >>> LENGTH_BITS), null);
    }
    return page;
  }

  private int checksum(byte[] page, long address) {
    CRC32C sum = new CRC32C();
    sum.update(page, HEADER, page.length - HEADER);
    return (int) sum.getValue() ^ Long.hashCode((id + address) * 0x9e3779b97f4a7c15L);
  }

  /** Returns once all its pages are on disk. */
  public synchronized void sync() throws IOException {
    if (file != null && unsynced) {
      file.getFD().sync();
      unsynced = false;
    }
  }

  /** Adds a holder. The caller must know that there is another. */
  public synchronized void retain() {
    holders++;
  }

  /** Has the file stay on disk after its last holder. */
  public synchronized void keep() {
    kept = true;
  }

  /** The last holder closes the file and, unless it is kept, deletes it. */
  public void release() {
    synchronized (this) {
      if (--holders != 0) {
        return;
      }
    }
    close();
  }

  /** Ends the file whoever still holds it. What they read from then on may be unreadable. */
  void close() {
    cache.forget(this);
    synchronized (this) {
      try {
        if (file != null && path != null) {
          file.close();
          if (!kept) {
            Files.deleteIfExists(path);
          }
        }
      } catch (IOException e) {
        System.getLogger(PageFile.class.getName())
            .log(System.Logger.Level.DEBUG, path + " stays until the store is next opened", e);
      }
    }
  }
}
