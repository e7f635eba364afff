package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.store.adjacency.NodeNumbers;
import dev.tuplegraph.graph.internal.store.adjacency.Numbering;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Some of a store's types as they were at one version, and all commits to them since. It numbers
 * their nodes: first the rows of each table by rank, then keys that commits have added, and from
 * {@link Numbering#FIRST_LINK} on the relations by rank. Thread-safe.
 */
public final class Image {
  private static final int MOST_ROWS = Numbering.FIRST_LINK / 2;

  private final Catalog catalog;
  private final long version;
  private final Journal journal;
  private final Map<TypeDef, Section> byType = new HashMap<>();

  /** In the order of their prefixes, and in that of their numbers. */
  private final Section[] byPrefix;

  private final Section[] byNumber;
  private final int rows;
  private final NodeNumbers added = new NodeNumbers();
  private final AtomicInteger holders = new AtomicInteger(1);
  private volatile int addedCount;

  /** What had changed before its version, until the first reader takes that in. */
  private volatile @Nullable Supplier<Map<TypeDef, List<Change>>> earlier;

  /**
   * Makes an image, whose first holder is the caller. It becomes a holder of the types' files.
   *
   * @param journal has every commit to the types after {@code version}
   * @param earlier gives the changes that bring each type from its data up to {@code version}
   */
  public Image(
      Catalog catalog,
      long version,
      Map<TypeDef, TypeImage> types,
      Journal journal,
      Supplier<Map<TypeDef, List<Change>>> earlier) {
    this.catalog = catalog;
    this.version = version;
    this.journal = journal;
    this.earlier = earlier;
    int nextRow = 0;
    int nextLink = Numbering.FIRST_LINK;
    for (Journal.Log log : journal.logs()) {
      TypeImage data = Objects.requireNonNull(types.get(log.type));
      boolean links = log.type instanceof RelationDef;
      byType.put(
          log.type, new Section(byType.size(), data, links ? nextLink : nextRow, log, catalog));
      nextLink = Math.addExact(nextLink, links ? data.keys().size() : 0);
      nextRow = Math.addExact(nextRow, links ? 0 : data.keys().size());
    }
    if (nextRow > MOST_ROWS) {
      throw new ArithmeticException("An image holds no more than " + MOST_ROWS + " rows");
    }
    rows = nextRow;
    byType.values().forEach(section -> section.link(byType));
    byPrefix = sorted(Comparator.comparing(Section::prefix, Bytes.ORDER));
    byNumber = sorted(Comparator.comparingInt(Section::base).thenComparingInt(Section::size));
    files().forEach(PageFile::retain);
  }

  private Section[] sorted(Comparator<Section> order) {
    return byType.values().stream().sorted(order).toArray(Section[]::new);
  }

  public Catalog catalog() {
    return catalog;
  }

  /** The earliest snapshot that it can serve. */
  public long version() {
    return version;
  }

  public Journal journal() {
    return journal;
  }

  public Collection<Section> sections() {
    return byType.values();
  }

  public @Nullable Section section(TypeDef root) {
    return byType.get(root);
  }

  /** Whether a query has read a section or one that leads to it, so that it is worth keeping up. */
  public boolean isUsed(Section section) {
    return sections().stream()
        .anyMatch(other -> other.isUsed() && (other.equals(section) || other.leadsTo(section)));
  }

  public List<PageFile> files() {
    return sections().stream().flatMap(section -> section.data().files().stream()).toList();
  }

  /** Becomes a holder, unless the last one has let go. */
  public boolean tryRetain() {
    for (int count = holders.get(); count > 0; count = holders.get()) {
      if (holders.compareAndSet(count, count + 1)) {
        return true;
      }
    }
    return false;
  }

  public void release() {
    if (holders.decrementAndGet() == 0) {
      files().forEach(PageFile::release);
    }
  }

  /**
   * Takes in the commits up to a snapshot.
   *
   * @return a bound above the number of each row and each added key that the snapshot can meet.
   *     Later commits take numbers from there on, which mean nothing to this snapshot.
   */
  public int catchUp(long snapshot) {
    if (earlier != null || journal.next(snapshot) != null) {
      takeIn(snapshot);
    }
    return rows + addedCount;
  }

  private synchronized void takeIn(long snapshot) {
    Supplier<Map<TypeDef, List<Change>>> first = earlier;
    if (first != null) {
      first
          .get()
          .forEach(
              (type, changes) -> {
                journal.charge(journal.log(type), changes);
                apply(version, journal.log(type), changes);
              });
      earlier = null;
    }
    for (Journal.Entry next; (next = journal.next(snapshot)) != null; journal.done(next)) {
      if (next.version() > version) {
        apply(next.version(), next.log(), next.changes());
      }
    }
  }

  private void apply(long at, Journal.Log log, List<Change> changes) {
    boolean applied = false;
    try {
      Section section = Objects.requireNonNull(section(log.type));
      Delta delta = log.delta;
      if (!log.hasEnded() && !changes.isEmpty()) {
        delta = delta != null ? delta : new Delta(section);
        log.delta = delta;
        new DeltaWriter(this, section, delta).apply(at, changes);
        journal.charge(log, 0, delta.takeTargetBytes());
      }
      applied = true;
    } catch (RuntimeException unreadable) {
      // Queries read the keys from now on, and so meet what is wrong with them, if anything is.
      System.getLogger(Image.class.getName())
          .log(System.Logger.Level.DEBUG, "The image of " + log.type + " is given up", unreadable);
    } finally {
      addedCount = added.count();
      if (!applied || log.hasEnded()) {
        journal.end(log);
      }
    }
  }

  /** The number of a key that a commit names. */
  int enter(byte[] key) {
    int ranked = ranked(key);
    return ranked >= 0 ? ranked : rows + added.number(key);
  }

  /** The number of a key if that is a rank or below {@code bound}, and otherwise -1. */
  public int find(byte[] key, int bound) {
    int ranked = ranked(key);
    int other = ranked >= 0 || bound == rows ? -1 : added.find(key);
    return other >= 0 && rows + other < bound ? rows + other : ranked;
  }

  private int ranked(byte[] key) {
    Section section = sectionOf(key);
    int rank = section == null ? -1 : section.data().keys().find(key);
    return section == null || rank < 0 ? -1 : section.base() + rank;
  }

  /** The section of a node key's type. */
  public @Nullable Section sectionOf(byte[] key) {
    for (int low = 0, high = byPrefix.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (Bytes.startsWithParts(key, byPrefix[middle].prefix())) {
        return byPrefix[middle];
      } else if (Bytes.compare(byPrefix[middle].prefix(), key) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return null;
  }

  /** The key with a number that this image has given. */
  public byte[] key(int number) {
    if (number >= rows && number < Numbering.FIRST_LINK) {
      return added.key(number - rows);
    }
    int low = 0;
    for (int high = byNumber.length; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (byNumber[middle].base() <= number) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return byNumber[low].data().keys().key(number - byNumber[low].base());
  }

  /** Changes that bring a section's data up to a snapshot which its delta has taken in. */
  public List<Change> changesUpTo(Section section, Delta delta, long snapshot) {
    return new DeltaWriter(this, section, delta).changesUpTo(snapshot);
  }
}
