package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.graph.internal.store.image.Arrow;
import dev.tuplegraph.graph.internal.store.image.Delta;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.image.Journal;
import dev.tuplegraph.graph.internal.store.image.KeyList;
import dev.tuplegraph.graph.internal.store.image.Section;
import dev.tuplegraph.graph.internal.store.image.TypeImage;
import dev.tuplegraph.graph.internal.store.page.PageCache;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the next image's types at one snapshot. It writes those that are asked for and those that
 * must follow, from the last image where that can give them, and takes over the others as they are.
 */
final class Rebuild implements AutoCloseable {
  /** What a rebuild works with. */
  record Tools(
      PageCache cache, @Nullable Path folder, long workBytes, int threads, Runnable checkpoint) {}

  private final Tools tools;
  private final EngineTransaction data;
  private final Catalog catalog;
  private final @Nullable Image last;

  /**
   * The sections of the last image that are whole up to the snapshot, each with its delta if it has
   * one.
   */
  private final Map<TypeDef, Optional<Delta>> current = new HashMap<>();

  private final Map<TypeDef, KeyList> keys = new HashMap<>();
  private final List<PageFile> made = new ArrayList<>();

  Rebuild(Tools tools, EngineTransaction data, Catalog catalog, @Nullable Image last) {
    this.tools = tools;
    this.data = data;
    this.catalog = catalog;
    this.last = last;
    if (last != null) {
      last.catchUp(data.snapshotVersion());
      for (Section section : last.sections()) {
        Optional<Delta> delta = Optional.ofNullable(section.delta());
        if (!section.log().hasEnded()) {
          current.put(section.type(), delta);
        }
      }
    }
  }

  /** Some types, and all that their arrows lead to in any number of steps. */
  static Set<TypeDef> withTargets(Collection<TypeDef> types) {
    Set<TypeDef> all = new LinkedHashSet<>(types);
    for (int size = 0; size < all.size(); ) {
      size = all.size();
      all.addAll(all.stream().flatMap(Rebuild::targets).toList());
    }
    return all;
  }

  private static Stream<TypeDef> targets(TypeDef type) {
    return Arrow.of(type).stream().flatMap(arrow -> arrow.targets().stream());
  }

  /**
   * Returns the image, whose holder is the caller.
   *
   * @param journal has the commits after the snapshot, for each type that the image is to have
   * @param asked the types to write
   * @param wide those of them that are to have all their columns
   */
  Image run(Journal journal, Set<TypeDef> asked, Set<TypeDef> wide) {
    List<TypeDef> all = journal.logs().stream().map(log -> log.type).toList();
    Set<TypeDef> written = new HashSet<>(asked);
    Set<TypeDef> renumbered = new HashSet<>();
    for (int size = -1; size < written.size(); ) {
      size = written.size();
      written.stream()
          .flatMap(type -> Stream.concat(Stream.of(type), targets(type)))
          .filter(this::hasOtherKeys)
          .forEach(renumbered::add);
      written.addAll(renumbered);
      all.stream()
          .filter(type -> targets(type).anyMatch(renumbered::contains))
          .forEach(written::add);
    }
    for (TypeDef type : all) {
      if (!renumbered.contains(type)) {
        keys.put(type, section(type).data().keys());
      } else if (all.stream().flatMap(Rebuild::targets).anyMatch(type::equals)) {
        KeyListWriter writer = new KeyListWriter(type, newFile());
        source(type, false).forEachKey(writer::add);
        keys.put(type, writer.finish());
      }
    }
    Map<TypeDef, TypeImage> types = new HashMap<>();
    Map<TypeDef, List<Change>> carried = new HashMap<>();
    for (TypeDef type : all) {
      if (written.contains(type)) {
        types.put(type, write(type, wide.contains(type)));
      } else {
        types.put(type, section(type).data());
        carry(type, journal, carried);
      }
    }
    Image image = new Image(catalog, data.snapshotVersion(), types, journal, () -> carried);
    image.catchUp(Long.MAX_VALUE);
    return image;
  }

  private void carry(TypeDef type, Journal journal, Map<TypeDef, List<Change>> carried) {
    if (!current.containsKey(type)) {
      journal.end(journal.log(type));
    }
    current
        .getOrDefault(type, Optional.empty())
        .ifPresent(
            delta ->
                carried.put(
                    type,
                    Objects.requireNonNull(last)
                        .changesUpTo(section(type), delta, data.snapshotVersion())));
  }

  private Section section(TypeDef type) {
    return Objects.requireNonNull(Objects.requireNonNull(last).section(type));
  }

  private boolean hasOtherKeys(TypeDef type) {
    Optional<Delta> delta = current.get(type);
    return delta == null || delta.map(Delta::changesKeys).orElse(false);
  }

  private NodeSource source(TypeDef type, boolean needsKeys) {
    Optional<Delta> delta = current.get(type);
    return delta == null || needsKeys
        ? new KeySource(data, catalog, type, tools.threads, tools.checkpoint)
        : new ImageSource(
            Objects.requireNonNull(last),
            section(type),
            delta.orElse(null),
            data,
            tools.checkpoint);
  }

  private TypeImage write(TypeDef type, boolean wantedWide) {
    TypeImage old = current.containsKey(type) ? section(type).data() : null;
    boolean fromKeys = old == null || (wantedWide && !old.wide());
    TypeWriter writer =
        new TypeWriter(
            type,
            newFile(),
            wantedWide || (old != null && old.wide()),
            position -> old == null || fromKeys || old.columns()[position] != null);
    KeyListWriter ownKeys = keys.containsKey(type) ? null : new KeyListWriter(type, newFile());
    List<SlotFinder.InLists> slots =
        Arrow.of(type).stream().map(arrow -> new SlotFinder.InLists(arrow, keys)).toList();
    source(type, fromKeys)
        .forEach(
            List.copyOf(slots),
            node -> {
              writer.add(node);
              if (ownKeys != null) {
                ownKeys.add(node.key);
              }
            });
    return writer.finish(
        ownKeys != null ? ownKeys.finish() : Objects.requireNonNull(keys.get(type)), slots, tools);
  }

  private PageFile newFile() {
    made.add(PageFile.create(tools.cache, tools.folder));
    return made.get(made.size() - 1);
  }

  /** Deletes the files that no image has taken. */
  @Override
  public void close() {
    made.forEach(PageFile::release);
  }
}
