package dev.tuplegraph.graph.internal.store.image.build;

import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.store.image.Image;
import dev.tuplegraph.graph.internal.store.image.Section;
import dev.tuplegraph.graph.internal.store.image.read.Assembly;
import dev.tuplegraph.graph.internal.store.image.read.ImageView;
import dev.tuplegraph.graph.internal.store.image.read.TypeView;
import dev.tuplegraph.graph.internal.store.page.UnreadablePage;
import dev.tuplegraph.graph.internal.store.row.RowCopies;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of tables that are too large for the cache of values from a wide image.
 * Thread-safe.
 */
public final class ImageRows implements RowCopies {
  /** About what a row takes in the cache of values, and each of its columns. */
  private static final int ROW_BYTES = 200;

  private static final int COLUMN_BYTES = 40;

  /** A row of more columns is put together from pages only if those are likely to be cached. */
  private static final int FEW_COLUMNS = 8;

  /** About what a value takes in a wide image, if that is a small one. */
  private static final long LEAST_COLUMN_BYTES = 4;

  private final Images images;
  private final long halfOfCaches;

  /** The first rows that the engine has read. A count that is lost in a race does no harm. */
  private long reads;

  ImageRows(Images images, long cacheBytes) {
    this.images = images;
    this.halfOfCaches = cacheBytes / 2;
  }

  private @Nullable Section section(TypeDef root) {
    Image image = images.current();
    return image == null ? null : image.section(root);
  }

  @Override
  public @Nullable List<@Nullable StoredRow> read(Txn txn, RowType type, List<byte[]> keys) {
    Section section = section(type.def().root());
    ImageView view =
        section != null && serves(section) ? images.view(txn, type.types().catalog()) : null;
    TypeView rows = view == null ? null : view.type(type.def().root());
    if (rows == null || !rows.section().hasWholeNodes()) {
      return null;
    }
    try {
      return new Assembly(rows, true, false, true).stored(keys);
    } catch (UnreadablePage e) {
      images.discard(txn, e);
      return null;
    }
  }

  /** Whether rows are better put together from a section than read through the cache of values. */
  public boolean serves(Section section) {
    return section.hasWholeNodes()
        && (images.isEager() || outgrowsCache(section))
        && isCompact(section, section.bytes());
  }

  private boolean isCompact(Section section, long bytes) {
    return section.data().columns().length <= FEW_COLUMNS || bytes <= halfOfCaches;
  }

  private boolean outgrowsCache(Section section) {
    long each = ROW_BYTES + (long) COLUMN_BYTES * section.data().columns().length;
    return section.size() * each > halfOfCaches;
  }

  @Override
  public void readByKey(TypeDef root, long keys) {
    if (reads < halfOfCaches / ROW_BYTES / 4) {
      // So few rows may well all fit the cache.
      reads += keys;
      return;
    }
    Section section = section(root);
    boolean couldServe =
        section == null
            || (outgrowsCache(section)
                && isCompact(section, LEAST_COLUMN_BYTES * section.size() * root.columns().size()));
    if (couldServe && root instanceof TableDef table && table.subtypes().isEmpty()) {
      images.missed(root, true, Images.SEEK * keys);
    }
  }
}
