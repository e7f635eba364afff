package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.files.Folders;
import dev.tuplegraph.core.internal.store.Store;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.page.PageCache;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a store's image is kept. Only one thread at a time may use it. */
final class ImageFolder {
  private static final Logger LOG = System.getLogger(ImageFolder.class.getName());

  /** Null for a store on the heap. */
  private final @Nullable Path own;

  private final boolean readOnly;
  private @Nullable Path scratch;

  /** Names the image that the manifest on disk describes, and the state that it is for. */
  private @Nullable String described;

  ImageFolder(Store store) {
    own = store.engine().folder().map(folder -> folder.resolve("image")).orElse(null);
    readOnly = store.options().readOnly();
  }

  /**
   * The image that the last writer left, if it is good. A writer deletes whatever else is there.
   */
  @Nullable Image open(Manifest.State state, PageCache cache, long journalBytes) {
    Image image = own == null ? null : Manifest.read(own, state, cache, journalBytes, !readOnly);
    described = image == null ? null : identity(state.mark(), image);
    tidy(image);
    return image;
  }

  private static String identity(String mark, Image image) {
    return mark + image.files().stream().map(PageFile::id).sorted().toList();
  }

  /**
   * The folder for new files; null if they go on the heap. A reader must not write to the store's.
   */
  @Nullable Path forNewFiles() {
    try {
      if (own != null && readOnly) {
        scratch = scratch != null ? scratch : Files.createTempDirectory("tuplegraph-image");
        return scratch;
      }
      return own == null ? null : Files.createDirectories(own);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Closes all files, and leaves the last image for the next process.
   *
   * @param mark names the store's last state; null if that is not known
   */
  void close(PageCache cache, @Nullable Image image, @Nullable String mark, byte[] schema) {
    boolean kept = false;
    try {
      if (own != null && !readOnly && image != null && mark != null) {
        if (!identity(mark, image).equals(described)) {
          Manifest.write(own, mark, schema, image);
        }
        image.files().forEach(PageFile::keep);
        kept = true;
      }
    } catch (IOException | RuntimeException e) {
      LOG.log(Level.WARNING, "The image in " + own + " was not saved, and will be made again", e);
    } finally {
      cache.closeFiles();
      tidy(kept ? image : null);
    }
  }

  private void tidy(@Nullable Image image) {
    try {
      if (own != null && !readOnly) {
        Manifest.tidy(own, image);
      } else if (scratch != null) {
        Folders.delete(scratch);
      }
    } catch (IOException e) {
      LOG.log(Level.DEBUG, "Files that the image does not need are left for now", e);
    }
  }
}
