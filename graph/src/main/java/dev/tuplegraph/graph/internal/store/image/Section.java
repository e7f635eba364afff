package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.graph.internal.store.link.LinkTypes;
import dev.tuplegraph.graph.internal.store.page.PageFile;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One root type in one {@link Image}. Thread-safe. */
public final class Section {
  private final int index;
  private final boolean canHide;
  private final boolean dependsOnExpiry;
  private final boolean hasWholeNodes;
  private final TypeImage data;
  private final int base;
  private final Journal.Log log;
  private final byte[] prefix;
  private final KeyRange range;
  private final List<Arrow> arrows;
  private final List<Slots> slots = new ArrayList<>();

  /** By arrow, the first place of its lists; and at last the number of places. */
  private final int[] firstPlaces;

  /** Races on these two only shift the moment of a rebuild. */
  private boolean used;

  private long detours;
  private long work;
  private final long bytes;

  Section(int index, TypeImage data, int base, Journal.Log log, Catalog catalog) {
    List<TableDef> tables =
        log.type instanceof TableDef root
            ? Stream.concat(Stream.of(root), root.subtypes().stream()).toList()
            : List.of();
    this.canHide = tables.stream().anyMatch(table -> table.mayExpire() || table.softDeletes());
    this.dependsOnExpiry =
        log.type instanceof RelationDef relation
            ? LinkTypes.of(catalog).get(relation).mayExpire()
            : tables.stream().anyMatch(table -> RowTypes.of(catalog).get(table).hasExpiryParents());
    this.hasWholeNodes =
        tables.size() <= 1 && Arrays.stream(data.columns()).allMatch(Objects::nonNull);
    this.index = index;
    this.bytes = data.files().stream().mapToLong(PageFile::size).sum();
    this.data = data;
    this.base = base;
    this.log = log;
    this.prefix = Layout.prefix(log.type.storedName());
    this.range =
        KeyRange.prefix(isRelation() ? Layout.relationPrefix(log.type.storedName()) : prefix);
    this.arrows = Arrow.of(log.type);
    this.firstPlaces = new int[arrows.size() + 1];
    for (int arrow = 0; arrow < arrows.size(); arrow++) {
      firstPlaces[arrow + 1] =
          Math.addExact(firstPlaces[arrow], data.lists().get(arrow).holders().size());
    }
  }

  /** Called once, when all sections of the image exist. */
  void link(Map<TypeDef, Section> sections) {
    work =
        sections.values().stream()
            .filter(other -> other.equals(this) || other.leadsTo(this))
            .mapToLong(Section::ownWork)
            .sum();
    for (Arrow arrow : arrows) {
      List<Section> targets =
          arrow.targets().stream().map(type -> Objects.requireNonNull(sections.get(type))).toList();
      slots.add(
          new Slots(
              targets.stream().mapToInt(Section::size).toArray(),
              targets.stream().mapToInt(Section::base).toArray()));
    }
  }

  boolean leadsTo(Section other) {
    return arrows.stream().anyMatch(arrow -> arrow.targets().contains(other.type()));
  }

  /** Its place among the image's sections. */
  public int index() {
    return index;
  }

  public TypeDef type() {
    return log.type;
  }

  public boolean isRelation() {
    return log.type instanceof RelationDef;
  }

  /** Whether a row of it can be expired or soft-deleted. */
  public boolean canHide() {
    return canHide;
  }

  /** Whether the expiry of another row can hide one of its nodes. */
  public boolean dependsOnExpiry() {
    return dependsOnExpiry;
  }

  /** Whether the image has every column of each node. */
  public boolean hasWholeNodes() {
    return hasWholeNodes;
  }

  public TypeImage data() {
    return data;
  }

  /** The number of the node of rank zero. */
  public int base() {
    return base;
  }

  public int size() {
    return data.keys().size();
  }

  /** What its node keys start with. */
  public byte[] prefix() {
    return prefix;
  }

  /** The keys that its nodes are stored under. */
  public KeyRange range() {
    return range;
  }

  public Journal.Log log() {
    return log;
  }

  /** Null if nothing has changed, or if its log has ended; so ask about the log afterwards. */
  public @Nullable Delta delta() {
    return log.delta;
  }

  public List<Arrow> arrows() {
    return arrows;
  }

  /** The arrow of a role or a foreign key, or -1. */
  @SuppressWarnings("ReferenceEquality") // A catalog has one object for each.
  public int arrow(Object declared) {
    for (int arrow = 0; arrow < arrows.size(); arrow++) {
      if (arrows.get(arrow).declared() == declared) {
        return arrow;
      }
    }
    return -1;
  }

  public Slots slots(int arrow) {
    return slots.get(arrow);
  }

  /** The numbers of the nodes that an arrow leads to in the image. */
  public int[] targets(int arrow, int rank) {
    int[] all = data.targets().get(arrow).of(rank);
    for (int i = 0; i < all.length; i++) {
      all[i] = slots.get(arrow).number(all[i]);
    }
    return all;
  }

  /** A <em>place</em> is an entry among the lists of all its arrows, one arrow after another. */
  public int firstPlace(int arrow) {
    return firstPlaces[arrow];
  }

  /** The arrow in whose lists a place is. */
  public int arrowAt(int place) {
    int arrow = 0;
    while (place >= firstPlaces[arrow + 1]) {
      arrow++;
    }
    return arrow;
  }

  /** The rank of the holder at a place. */
  public int rankAt(int place) {
    int arrow = arrowAt(place);
    return data.lists().get(arrow).holders().getInt(place - firstPlaces[arrow]);
  }

  boolean isUsed() {
    return used;
  }

  public void markUsed() {
    if (!used) {
      used = true;
    }
  }

  /** Counts changed nodes that a query had to read from the delta. */
  public void detoured(int nodes) {
    detours += nodes;
  }

  public long detours() {
    return detours;
  }

  /** The number of keys that its nodes are stored under. */
  public long ownWork() {
    return (long) size() * (isRelation() ? 1 + arrows.size() : 1);
  }

  /**
   * The same for it and the sections that lead to it, which new keys of its own would make stale.
   */
  public long work() {
    return work;
  }

  /** The size of its files. */
  public long bytes() {
    return bytes;
  }
}
