package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All the nodes of one root table or relation at one moment, hidden ones included. Immutable and
 * thread-safe.
 *
 * @param file holds all but the keys
 * @param columns those of the root type, by position; null for one that is left out
 * @param headers for a table, each {@link Header} of its rows
 * @param targets one for each {@link Arrow} of the type
 * @param lists the same
 * @param wide whether columns of many different texts or other long values were asked for
 */
public record TypeImage(
    PageFile file,
    KeyList keys,
    @Nullable ImageColumn[] columns,
    Map<TypeImage.Header, Longs> headers,
    List<TargetSlots> targets,
    List<Adjacency> lists,
    boolean wide) {
  /** What a row has besides its columns. */
  public enum Header {
    /** The id of its subtype, or zero. */
    SUBTYPE,
    /** One if it is soft-deleted, or zero. */
    DELETED,
    /** When it expires. */
    DEADLINE,
    /** The first eight bytes of its versionstamp. */
    VERSION,
    /** The last two. */
    BATCH
  }

  public Longs header(Header header) {
    return Objects.requireNonNull(headers.get(header));
  }

  /** The files that it needs. */
  public List<PageFile> files() {
    return List.of(file, keys.file());
  }
}
