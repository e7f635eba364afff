package dev.tuplegraph.graph.internal.store.image.read;

import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.image.Delta;
import dev.tuplegraph.graph.internal.store.image.ImageColumn;
import dev.tuplegraph.graph.internal.store.image.KeyList;
import dev.tuplegraph.graph.internal.store.image.Section;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.link.LinkTypes;
import dev.tuplegraph.graph.internal.store.page.Longs;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import org.jspecify.annotations.Nullable;

/**
 * One root type of an {@link ImageView}. As the origin of lists, a place is either one of its
 * {@link Section}, or the complement of the number of a holder that has changed. Not thread-safe.
 */
public final class TypeView implements Neighbours.Origin {
  final ImageView view;
  final Section section;
  final @Nullable Delta delta;
  private @Nullable RowType rowType;
  private long writeCount;
  private boolean written;
  int touched;
  private int listOwner;
  private int listStart;
  private int listEnd;

  /** The ranks that a scan has put on record already. */
  int scannedFrom;

  int scannedTo;

  TypeView(ImageView view, Section section, @Nullable Delta delta) {
    this.view = view;
    this.section = section;
    this.delta = delta;
  }

  public Section section() {
    return section;
  }

  RowType rowType() {
    if (rowType == null) {
      rowType = RowTypes.of(view.image.catalog()).get(section.type());
    }
    return rowType;
  }

  LinkType linkType() {
    return LinkTypes.of(view.image.catalog()).get((RelationDef) section.type());
  }

  /** The column at a position of the root type or a subtype, if the image has it. */
  public @Nullable ImageColumn column(int position) {
    @Nullable ImageColumn[] columns = section.data().columns();
    return position < columns.length ? columns[position] : null;
  }

  /** Whether the transaction has written to the type. It throws once that has ended. */
  public boolean isWritten() {
    long count = view.data.writeCount();
    if (count != writeCount) {
      writeCount = count;
      written = view.data.wrote(section.range());
    }
    return written;
  }

  /** Whether the transaction has written the node with a key of this type. */
  boolean wrote(byte[] key) {
    return section.isRelation() ? view.data.wrote(ownKeys(key)) : view.data.wrote(key);
  }

  void recordRead(byte[] key) {
    if (view.records && section.isRelation()) {
      view.data.recordRead(ownKeys(key));
    } else if (view.records) {
      view.data.recordRead(key);
    }
  }

  private static KeyRange ownKeys(byte[] link) {
    return KeyRange.subtree(Layout.underEdges(link));
  }

  /** The rank of a node, or -1 if the image does not have it as one of this type. */
  public int rank(int number) {
    int rank = number - section.base();
    return rank >= 0 && rank < section.size() ? rank : -1;
  }

  /** A node's state if commits up to the snapshot have changed it, and otherwise null. */
  Delta.@Nullable State state(int number) {
    int rank = rank(number);
    return delta == null || (rank >= 0 && !delta.mayHaveChanged(rank))
        ? null
        : delta.state(number, view.version);
  }

  /**
   * The numbers of the nodes that an arrow leads to from a node that the transaction has not
   * written.
   */
  int[] targets(int arrow, int number) {
    Delta.State state = state(number);
    int rank = rank(number);
    return state != null
        ? state.targets(arrow)
        : rank < 0 ? new int[0] : section.targets(arrow, rank);
  }

  /** The number of the holder at a place. */
  public int holder(int place) {
    return place < 0 ? ~place : section.base() + section.rankAt(place);
  }

  /**
   * Copies the longs of a column for consecutive places of one list, unless it does not lie there.
   */
  public boolean readCopied(int position, int place, int count, long[] longs) {
    int arrow = section.arrowAt(place);
    Longs copied = section.data().lists().get(arrow).columns()[position];
    if (copied != null) {
      copied.read(place - section.firstPlace(arrow), count, longs, 0);
    }
    return copied != null;
  }

  /** Notes whose list some places are, which the lists themselves do not say. */
  void noteList(int owner, int firstPlace, int endPlace) {
    listOwner = owner;
    listStart = firstPlace;
    listEnd = endPlace;
  }

  /** The numbers of the nodes that an arrow leads to from the holder at a place. */
  int[] targetsAt(int arrow, int place) {
    int own = place < 0 ? -1 : section.arrowAt(place);
    if (own == arrow
        && place >= listStart
        && place < listEnd
        && section.arrows().get(arrow).single()) {
      return new int[] {listOwner};
    }
    Longs copied = own < 0 ? null : section.data().lists().get(own).others()[arrow];
    if (copied == null) {
      return targets(arrow, holder(place));
    }
    int slot = copied.getInt(place - section.firstPlace(own));
    return slot < 0 ? new int[0] : new int[] {section.slots(arrow).number(slot)};
  }

  @Override
  public long id(int place) {
    return idOf(holder(place));
  }

  /** The id of a relation that the image has numbered; zero for a row. */
  long idOf(int number) {
    if (!section.isRelation()) {
      return 0;
    }
    int rank = rank(number);
    return rank < 0
        ? linkType().id(view.image.key(number))
        : ((KeyList.Integers) section.data().keys()).id(rank);
  }

  /**
   * Whether a node alone says if it is hidden. Otherwise its columns are not to be read from here.
   */
  public boolean knowsWhatIsHidden() {
    return !section.dependsOnExpiry();
  }
}
