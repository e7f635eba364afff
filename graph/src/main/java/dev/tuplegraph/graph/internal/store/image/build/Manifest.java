package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.files.Folders;
import dev.tuplegraph.graph.internal.store.image.Delta;
import dev.tuplegraph.graph.internal.store.image.Descriptions;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.image.Journal;
import dev.tuplegraph.graph.internal.store.image.Section;
import dev.tuplegraph.graph.internal.store.image.TypeImage;
import dev.tuplegraph.graph.internal.store.page.PageCache;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The file that hands an image on to the next process. It is written when the store closes, and
 * names the stored state that it is for, so any commit since then, by any release, makes it stale.
 */
final class Manifest {
  private static final String NAME = "MANIFEST";

  /** Changes with the layout of any file of the image. One with another is stale. */
  private static final int LAYOUT = 1;

  private Manifest() {}

  /**
   * Writes it, once the image's files are on disk. Its own checksum shows if a power cut tears it.
   */
  static void write(Path folder, String mark, byte[] schema, Image image) throws IOException {
    for (PageFile file : image.files()) {
      file.sync();
    }
    image.catchUp(Long.MAX_VALUE);
    List<Section> sections = List.copyOf(image.sections());
    CborWriter out =
        new CborWriter(new byte[Integer.BYTES]).integer(LAYOUT).text(mark).bytes(schema);
    out.integer(sections.size());
    for (Section section : sections) {
      Descriptions.write(
          section.data(), out.integer(section.type().id()).value(section.log().hasEnded()));
    }
    for (Section section : sections) {
      Delta delta = section.delta();
      List<Change> changes =
          delta == null ? List.of() : image.changesUpTo(section, delta, Long.MAX_VALUE);
      out.integer(changes.size());
      changes.forEach(change -> out.bytes(change.key()).value(change.value()));
    }
    byte[] bytes = out.toBytes();
    ByteBuffer.wrap(bytes).putInt(checksum(bytes));
    Path unfinished = Files.write(folder.resolve(NAME + ".new"), bytes);
    Files.move(unfinished, folder.resolve(NAME), StandardCopyOption.ATOMIC_MOVE);
  }

  /** What a store is like when it is opened. */
  record State(String mark, byte[] schema, Catalog catalog, long version) {}

  /**
   * The image in a folder, whose holder is the caller; null if it is missing, stale or damaged.
   *
   * @param owned whether this process may delete its files
   */
  static @Nullable Image read(
      Path folder, State state, PageCache cache, long journalBytes, boolean owned) {
    Map<Long, PageFile> files = new HashMap<>();
    try {
      byte[] bytes = Files.readAllBytes(folder.resolve(NAME));
      CborReader in = new CborReader(bytes, Integer.BYTES);
      if (ByteBuffer.wrap(bytes).getInt() != checksum(bytes)
          || in.integer() != LAYOUT
          || !in.text().equals(state.mark)
          || !Arrays.equals(in.bytes(), state.schema)) {
        return null;
      }
      Function<Long, PageFile> open =
          id -> files.computeIfAbsent(id, absent -> open(cache, folder, id, owned));
      return image(in, state, open, journalBytes);
    } catch (IOException | RuntimeException unusable) {
      return null;
    } finally {
      files.values().forEach(PageFile::release);
    }
  }

  private static PageFile open(PageCache cache, Path folder, long id, boolean owned) {
    try {
      PageFile file = PageFile.open(cache, folder, id);
      if (!owned) {
        file.keep();
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Image image(
      CborReader in, State state, Function<Long, PageFile> files, long journalBytes) {
    Map<TypeDef, TypeImage> types = new LinkedHashMap<>();
    List<TypeDef> ended = new ArrayList<>();
    for (long left = in.integer(); left > 0; left--) {
      TypeDef type = Objects.requireNonNull(state.catalog.typeById((int) in.integer()));
      if (Boolean.TRUE.equals(in.value())) {
        ended.add(type);
      }
      types.put(type, Descriptions.read(in, type, files));
    }
    Journal journal = new Journal(types.keySet(), journalBytes);
    ended.forEach(type -> journal.end(journal.log(type)));
    return new Image(
        state.catalog, state.version, types, journal, () -> changes(in, types.keySet()));
  }

  private static Map<TypeDef, List<Change>> changes(CborReader in, Set<TypeDef> types) {
    Map<TypeDef, List<Change>> all = new HashMap<>();
    for (TypeDef type : types) {
      List<Change> changes = new ArrayList<>();
      for (long left = in.integer(); left > 0; left--) {
        changes.add(new Change(in.bytes(), (byte[]) in.value()));
      }
      all.put(type, changes);
    }
    return all;
  }

  private static int checksum(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, Integer.BYTES, bytes.length - Integer.BYTES);
    return (int) sum.getValue();
  }

  /**
   * Deletes all in the folder that is no part of an image, and without an image the folder itself.
   */
  static void tidy(Path folder, @Nullable Image image) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    } else if (image == null) {
      Folders.delete(folder);
      return;
    }
    Set<String> needed = new HashSet<>(Set.of(NAME));
    image.files().forEach(file -> needed.add(PageFile.name(file.id())));
    for (Path file : Folders.list(folder)) {
      if (!needed.contains(file.getFileName().toString())) {
        Files.delete(file);
      }
    }
  }
}
