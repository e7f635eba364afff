package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.ClosedException;
import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.core.internal.engine.CommitFeed;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.store.image.Arrow;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.image.Section;
import dev.tuplegraph.graph.internal.store.image.read.ImageView;
import dev.tuplegraph.graph.internal.store.page.UnreadablePage;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which types the image has, and when it is made again. Thread-safe. */
final class Upkeep implements ImageView.Detours {
  static final Logger LOG = System.getLogger(Images.class.getName());

  /** Fewer changes than this are never worth a new image. */
  private static final int LEAST_CHANGES = 1024;

  /** A load of fewer nodes than the store has keys over this is a small one. */
  private static final int KEYS_PER_LOADED_NODE = 20;

  final ImageKeeper keeper;
  private final Store store;
  private final Needs needs = new Needs();
  private final Worker worker = new Worker(this::work);

  Upkeep(Store store, Function<Txn, Catalog> catalogs) {
    this.store = store;
    this.keeper = new ImageKeeper(store, catalogs, this::changed, this::checkRunning);
  }

  void open(CommitFeed feed) {
    store.onClose(this::stop);
    store.afterClose(keeper::close);
    keeper.open(feed, store.engine().mark().orElse(null));
    Stream.ofNullable(keeper.current()).forEach(needs::noteWork);
  }

  /** Ends the background work, and refuses any other. */
  void stop() {
    worker.stop();
  }

  private void checkRunning() {
    if (worker.isStopped()) {
      throw new ClosedException("The store is closed");
    }
  }

  /** See {@link Images#missed}. A type without an image gets a narrow one first. */
  void missed(TypeDef root, boolean wide, long entries) {
    Image image = keeper.current();
    if (!has(image, root, wide) && needs.add(root, has(image, root, false), entries)) {
      worker.call();
    }
  }

  private static boolean has(@Nullable Image image, TypeDef root, boolean wide) {
    Section section = image == null ? null : image.section(root);
    return section != null && !section.log().hasEnded() && (!wide || section.data().wide());
  }

  /** Makes a wide image of all types, unless there is one with at most so many changes to each. */
  void buildAll(Catalog catalog, int changes) {
    Set<TypeDef> fresh = types(keeper.current(), section -> section.log().changes() <= changes);
    if (!fresh.containsAll(roots(catalog))) {
      build((latest, last) -> new ImageKeeper.Order(roots(latest), roots(latest)));
    }
  }

  /** See {@link Images#loaded}. */
  void loaded(long nodes) {
    try {
      if (nodes >= Needs.LEAST && nodes * KEYS_PER_LOADED_NODE >= storedKeys()) {
        // One at a time, so that a type which can have no image does not cost the others theirs.
        roots(keeper.catalog()).stream()
            .filter(type -> !Arrow.of(type).isEmpty())
            .forEach(type -> build(type.id(), false));
      }
    } catch (TupleGraphException closedSince) {
      LOG.log(Level.DEBUG, "The load is stored, but no image was made", closedSince);
    }
  }

  /** See {@link Images#compact}. */
  void compact() {
    boolean done = keeper.current() == null || rebuild(section -> section.log().changes() > 0);
    Image image = keeper.current();
    if (image != null
        && (!done || types(image, section -> true).size() < image.sections().size())) {
      keeper.drop(image);
    }
  }

  private static Set<TypeDef> roots(Catalog catalog) {
    return catalog.types().stream().map(TypeDef::root).collect(Collectors.toSet());
  }

  /** The types of an image that are followed and pass a test. */
  private static Set<TypeDef> types(@Nullable Image image, Predicate<Section> test) {
    return Stream.ofNullable(image)
        .flatMap(present -> present.sections().stream())
        .filter(section -> !section.log().hasEnded() && test.test(section))
        .map(Section::type)
        .collect(Collectors.toSet());
  }

  private void changed(Section section) {
    if (section.log().hasEnded() || isDue(section)) {
      worker.call();
    }
  }

  @Override
  public void taken(Section section, int nodes) {
    section.detoured(nodes);
    if (isDue(section)) {
      worker.call();
    }
  }

  /**
   * Whether a section's changes have come to cost more than a new image, or giving it up, would.
   */
  private boolean isDue(Section section) {
    Image image = keeper.current();
    return image != null
        && section.equals(image.section(section.type()))
        && (section.log().changes() >= LEAST_CHANGES + section.work() / 2
            || section.detours() >= Needs.LEAST + section.work() / 2
            || (image.journal().isHeavy(section.log()) && image.isUsed(section)));
  }

  /** Does one job in the background, if there is any. */
  private boolean work() {
    Image image = keeper.current();
    if (image != null && keepUp(image)) {
      return true;
    }
    Needs.Need need = needs.take(this::storedKeys);
    if (need != null) {
      needs.noteOutcome(need, build(need.typeId, need.wide));
    }
    return need != null;
  }

  private long storedKeys() {
    try {
      return store.engine().sizes().getOrDefault("estimatedKeys", 0L);
    } catch (TupleGraphException unknown) {
      return 0;
    }
  }

  private boolean keepUp(Image image) {
    for (TypeDef unread : types(image, section -> isDue(section) && !image.isUsed(section))) {
      image.journal().end(image.journal().log(unread));
    }
    Set<TypeDef> due = types(image, this::isDue);
    if (due.isEmpty()
        && Rebuild.withTargets(types(image, section -> true)).size() == image.sections().size()) {
      return false;
    } else if (!rebuild(section -> due.contains(section.type()))) {
      // What could not be written is given up, and if that was nothing, all is.
      due.forEach(type -> image.journal().end(image.journal().log(type)));
      keeper.drop(due.isEmpty() ? image : null);
    }
    return true;
  }

  /**
   * Writes those of the image's types anew that pass a test, and drops the ones it no longer
   * follows.
   */
  private boolean rebuild(Predicate<Section> test) {
    return build((catalog, last) -> new ImageKeeper.Order(types(last, test), Set.of()));
  }

  private boolean build(int typeId, boolean wide) {
    return build(
        (catalog, last) -> {
          TypeDef type = catalog.typeById(typeId);
          Set<TypeDef> types = type == null || has(last, type, wide) ? Set.of() : Set.of(type);
          return new ImageKeeper.Order(types, wide ? types : Set.of());
        });
  }

  /** Returns false if it failed. The keys still answer every query then. */
  private boolean build(BiFunction<Catalog, @Nullable Image, ImageKeeper.Order> order) {
    Image before = keeper.current();
    try {
      // In the background it leaves the other cores to the application.
      keeper.rebuild(order, worker.isCaller() ? 1 : store.options().parallelism());
      Stream.ofNullable(keeper.current()).forEach(needs::noteWork);
      return true;
    } catch (RuntimeException | OutOfMemoryError e) {
      if (worker.isStopped()) {
        // The image that there is stays good for the next process.
        return true;
      }
      keeper.drop(e instanceof UnreadablePage ? before : null);
      LOG.log(e instanceof Unfit ? Level.DEBUG : Level.WARNING, "No image was made: " + e);
      return false;
    }
  }
}
