package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a type gets an image: once queries have spent on its keys about what making one
 * would cost. So a type that is seldom read never has one, and no type costs more than a few times
 * what the better choice would have. Thread-safe; a count that is lost in a race only puts the
 * moment off.
 */
final class Needs {
  /** Below this much work, in entries scanned, nothing is worth a thread. */
  static final long LEAST = 4096;

  /** A type of unknown size is taken to be this share of the store. */
  private static final int SHARE_OF_STORE = 64;

  private static final int PENALTY = 4;
  private static final int MOST_PENALTY = 256;

  /** What queries have spent on one type that a narrow, or a wide, image would have saved. */
  static final class Need {
    final int typeId;
    final boolean wide;
    private long spent;
    private volatile long due = LEAST;
    private long penalty = 1;

    private Need(int typeId, boolean wide) {
      this.typeId = typeId;
      this.wide = wide;
    }
  }

  private final Map<Integer, Need> needs = new ConcurrentHashMap<>();

  /** By type id, the work of its last image. */
  private final Map<Integer, Long> work = new ConcurrentHashMap<>();

  /** Adds to a need, and returns whether it may be due. */
  boolean add(TypeDef root, boolean wide, long spent) {
    int key = wide ? -root.id() : root.id();
    Need need = needs.get(key);
    need = need != null ? need : needs.computeIfAbsent(key, absent -> new Need(root.id(), wide));
    need.spent += spent;
    return need.spent >= need.due;
  }

  void noteWork(Image image) {
    image.sections().forEach(section -> work.put(section.type().id(), section.ownWork()));
  }

  /** A need that is due, which starts again from nothing; or null. Only one thread may ask. */
  @Nullable Need take(LongSupplier storedKeys) {
    for (Need need : needs.values()) {
      if (need.spent >= need.due) {
        Long known = work.get(need.typeId);
        need.due =
            need.penalty
                * (LEAST + (known != null ? known : storedKeys.getAsLong() / SHARE_OF_STORE));
        if (need.spent >= need.due) {
          need.spent = 0;
          return need;
        }
      }
    }
    return null;
  }

  /** Has a need that could not be met wait longer each time. */
  void noteOutcome(Need need, boolean met) {
    need.penalty = met ? 1 : Math.min(need.penalty * PENALTY, MOST_PENALTY);
  }
}
